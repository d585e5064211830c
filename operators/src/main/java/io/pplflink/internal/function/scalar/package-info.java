/** Functions on text, numbers, arrays, JSON and addresses. */
package io.pplflink.internal.function.scalar;
