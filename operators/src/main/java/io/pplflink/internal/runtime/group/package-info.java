/**
 * Brings the rows of each key together, in order, for commands such as {@code dedup} and {@code
 * streamstats}.
 */
package io.pplflink.internal.runtime.group;
