/** Reads a query's text into a syntax tree, with errors that point at the text. */
package io.pplflink.internal.parse;
