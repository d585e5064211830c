package io.pplflink.internal.format.log;

import java.time.LocalDateTime;

/**
 * A time that is written in a line.
 *
 * @param time in UTC
 * @param end the index after it
 * @param hasYear whether its year is written, and not assumed
 */
public record Stamp(LocalDateTime time, int start, int end, boolean hasYear) {}
