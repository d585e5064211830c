/** The format {@code w3c}: the W3C extended log format. */
package io.pplflink.internal.format.w3c;
