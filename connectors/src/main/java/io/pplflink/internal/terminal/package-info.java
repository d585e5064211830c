/** Prints the result of a job on standard output. */
package io.pplflink.internal.terminal;
