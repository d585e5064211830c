package io.pplflink.internal.parquet;

import static java.util.stream.Collectors.toSet;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a sink's file says in its footer, because its schema cannot.
 *
 * @param jsonColumns the columns of text that hold arrays and objects
 * @param hasColumns false if the table has none, so that the file's one column is a placeholder
 */
record SchemaNotes(Set<String> jsonColumns, boolean hasColumns) {
  private static final String JSON_COLUMNS = "ppl-flink.json-columns";
  private static final String NO_COLUMNS = "ppl-flink.no-columns";

  static SchemaNotes of(List<OutputColumn> columns) {
    return new SchemaNotes(
        columns.stream()
            .filter(column -> ColumnType.of(column) == ColumnType.JSON)
            .map(OutputColumn::name)
            .collect(toSet()),
        !columns.isEmpty());
  }

  static SchemaNotes fromFooter(Map<String, String> entries) {
    Object names = Json.parse(String.valueOf(entries.get(JSON_COLUMNS)));
    return new SchemaNotes(
        Values.elements(names).stream().map(String::valueOf).collect(toSet()),
        !entries.containsKey(NO_COLUMNS));
  }

  Map<String, String> toFooter() {
    return hasColumns
        ? Map.of(JSON_COLUMNS, JsonOutput.PLAIN.text(jsonColumns.stream().sorted().toList()))
        : Map.of(NO_COLUMNS, "true");
  }
}
