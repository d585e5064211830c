/** The {@code ppl-json} format of Flink SQL. */
package io.pplflink.internal.table.format;
