package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads every field of some files, as a query with no commands would. */
final class Reads {
  private static final Layout LAYOUT = Layout.of(Schema.OPEN, Requirement.ALL);

  private Reads() {}

  static ReadRequest everything(Limits limits) {
    var stage = new Stage(LAYOUT, List.of(), LAYOUT, limits);
    return new ReadRequest("test", Requirement.ALL.withOrder(true), stage, null);
  }

  static RowSource.Local source(Path path, String... keysAndValues) {
    Map<String, String> keys = new HashMap<>(Map.of("path", path.toString()));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      keys.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return (RowSource.Local) Config.source("logs", Section.of("logs", keys));
  }

  static List<Map<String, Object>> records(RowSource.Local source) {
    return records(source, Limits.DEFAULT, new ArrayList<>());
  }

  static List<Map<String, Object>> records(
      RowSource.Local source, Limits limits, List<String> errors) {
    List<Map<String, Object>> records = new ArrayList<>();
    source.read(
        everything(limits),
        (kind, what) -> errors.add(what.get()),
        row -> records.add(fields(row)),
        () -> true);
    return records;
  }

  static Map<String, Object> fields(Row row) {
    return LAYOUT.fields(row);
  }

  /** Objects written with single quotes. */
  static List<Map<String, Object>> objects(String... texts) {
    return Stream.of(texts)
        .map(text -> requireNonNull(Values.members(Json.parse(text.replace('\'', '"')))))
        .toList();
  }
}
