/** Expressions whose names and types are checked, and the code that evaluates them on a row. */
package io.pplflink.internal.expression;
