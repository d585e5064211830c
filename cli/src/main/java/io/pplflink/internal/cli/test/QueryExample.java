package io.pplflink.internal.cli.test;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a file's {@code tests:}.
 *
 * @param records the lines of each source; under {@link #MAIN_SOURCE}, of the one that the query
 *     starts with
 * @param place where it is written, for errors
 */
record QueryExample(
    String name,
    String query,
    Map<String, List<String>> records,
    List<Map<String, @Nullable Object>> expected,
    boolean ordered,
    Section place) {
  static final String MAIN_SOURCE = "";

  static QueryExample read(Section test) {
    test.allowOnly("name", "query", "records", "expect", "ordered");
    String query = test.requiredText("query");
    Map<String, List<String>> records = new LinkedHashMap<>();
    Map<String, @Nullable Object> bySource = Values.members(test.data("records"));
    if (bySource == null) {
      records.put(MAIN_SOURCE, lines(test.data("records"), test));
    } else {
      bySource.forEach((source, each) -> records.put(source, lines(each, test)));
    }
    if (!(test.data("expect") instanceof List<?> rows)
        || !rows.stream().allMatch(Map.class::isInstance)) {
      throw test.error(
          "expect", "expected a list of rows, such as [{service: web}]; [] if there are none");
    }
    return new QueryExample(
        test.text("name").orElse(query),
        query,
        records,
        rows.stream().map(row -> requireNonNull(Values.members(row))).toList(),
        test.flag("ordered").orElse(false),
        test);
  }

  private static List<String> lines(@Nullable Object records, Section test) {
    if (!(records instanceof List<?> list)) {
      throw test.error(
          "records", "expected a list of objects or lines, or such a list for each source");
    }
    return list.stream()
        .map(record -> record instanceof String line ? line : JsonOutput.PLAIN.text(record))
        .toList();
  }
}
