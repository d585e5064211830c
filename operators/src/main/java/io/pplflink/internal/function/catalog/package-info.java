/** Finds a function by its name, chooses among its overloads, and calls it. */
package io.pplflink.internal.function.catalog;
