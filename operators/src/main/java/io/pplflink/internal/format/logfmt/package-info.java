/** The format {@code logfmt}: lines of {@code key=value}. */
package io.pplflink.internal.format.logfmt;
