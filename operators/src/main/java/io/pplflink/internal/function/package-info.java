/** The annotations that declare a function. The functions are in the packages below. */
package io.pplflink.internal.function;
