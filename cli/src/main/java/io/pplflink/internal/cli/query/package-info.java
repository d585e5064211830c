/** {@code ppl query} and {@code ppl explain}. */
package io.pplflink.internal.cli.query;
