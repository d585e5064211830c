package io.pplflink.internal.output;

import java.util.List;

/**
 * A closed window, as each task that writes some of it sees it.
 *
 * @param columns those of the whole window, in order
 * @param rows how many the whole window has
 */
public record OutputTable(List<OutputColumn> columns, long rows) {}
