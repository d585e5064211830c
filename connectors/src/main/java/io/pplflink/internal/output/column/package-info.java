/** Finds the columns of a table from its rows, and their order. */
package io.pplflink.internal.output.column;
