/** {@code addtotals} and {@code addcoltotals}. */
package io.pplflink.internal.step.totals;
