package io.pplflink.internal.output;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A closed window, as each task that writes some of it sees it.
 *
 * @param columns those of the whole window, in order
 * @param rows how many the whole window has
 */
public record OutputTable(List<OutputColumn> columns, long rows) {
  public List<String> names() {
    return columns.stream().map(OutputColumn::name).toList();
  }

  /** Each column as {@code {"name":..,"type":..}}. */
  public List<SortedMap<String, String>> schema(Function<OutputColumn, String> type) {
    return columns.stream()
        .<SortedMap<String, String>>map(
            column -> new TreeMap<>(Map.of("name", column.name(), "type", type.apply(column))))
        .toList();
  }
}
