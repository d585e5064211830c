/** Reads the text of options as numbers, sizes and durations, spelt as in Flink's own settings. */
package io.pplflink.internal.quantity;
