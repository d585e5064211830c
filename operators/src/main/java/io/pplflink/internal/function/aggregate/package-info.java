/** Aggregate functions, and the accumulators that hold their state. */
package io.pplflink.internal.function.aggregate;
