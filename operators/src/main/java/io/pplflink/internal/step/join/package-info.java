/** Matches the rows of one join key, and merges their fields. */
package io.pplflink.internal.step.join;
