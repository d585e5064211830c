/** Rows that wait in Flink's keyed state. */
package io.pplflink.internal.runtime.state;
