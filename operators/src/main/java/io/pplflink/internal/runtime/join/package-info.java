/** The joins of a stream that share no windows: the interval join and the join with a table. */
package io.pplflink.internal.runtime.join;
