/**
 * Runs the sources and sinks of {@code io.pplflink.spi}, which know only bytes and finished rows.
 */
package io.pplflink.internal.extension;
