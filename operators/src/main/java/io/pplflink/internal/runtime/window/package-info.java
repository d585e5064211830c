/** Knows which windows have closed, and so which rows are late. */
package io.pplflink.internal.runtime.window;
