/** Converts types and values to those of Flink SQL, and back. */
package io.pplflink.internal.table.type;
