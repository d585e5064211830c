package io.pplflink.internal.output.window;

import io.pplflink.internal.output.OutputTable;

/**
 * What one task writes of a closed window.
 *
 * @param number from 0 to one less than {@code parts}
 */
public record WindowPart(WindowBounds window, int number, int parts, OutputTable table) {}
