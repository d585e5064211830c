/** Commands that make columns of values, such as {@code chart} and {@code transpose}. */
package io.pplflink.internal.step.pivot;
