/** Turns the syntax tree of an expression into a checked expression. */
package io.pplflink.internal.expression.binding;
