package io.pplflink.internal.laws;

import static io.pplflink.internal.laws.NaiveValues.assign;
import static io.pplflink.internal.laws.NaiveValues.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random commands that order, count or group rows. */
record GroupMoves(RandomData data) {
  Move sort() {
    String name = data.name();
    int sign = data.random().nextBoolean() ? 1 : -1;
    return new Move(
        "sort " + (sign > 0 ? "" : "- ") + name,
        table ->
            table.with(
                table.rows().stream()
                    .sorted(
                        (a, b) ->
                            sign
                                * Integer.signum(
                                    compare(table.value(a, name), table.value(b, name))))));
  }

  Move reverse() {
    return new Move(
        "reverse",
        table ->
            table.with(
                IntStream.range(0, table.rows().size())
                    .mapToObj(i -> table.rows().get(table.rows().size() - 1 - i))));
  }

  Move head() {
    int count = 3 + data.random().nextInt(9);
    int offset = data.random().nextInt(2);
    return new Move(
        "head " + count + " from " + offset,
        table -> table.with(table.rows().stream().skip(offset).limit(count)));
  }

  Move dedup() {
    String name = data.name();
    int count = 1 + data.random().nextInt(2);
    boolean keepEmpty = data.random().nextBoolean();
    return new Move(
        "dedup " + count + " " + name + " keepempty=" + keepEmpty,
        table ->
            table.with(
                IntStream.range(0, table.rows().size())
                    .filter(
                        i -> {
                          Object value = table.value(table.rows().get(i), name);
                          return value == null
                              ? keepEmpty
                              : table
                                      .with(table.rows().stream().limit(i))
                                      .matching(name, value)
                                      .size()
                                  < count;
                        })
                    .mapToObj(table.rows()::get)));
  }

  Move stats() {
    String key = data.oneOf(List.of("a", "b", "n", "a.b", "p_x"));
    return new Move(
        "stats count() as c, sum(n) as p_y by " + key,
        table ->
            new NaiveTable(
                table.groups(key).stream()
                    .map(
                        group -> {
                          Map<String, Object> row = new HashMap<>(Map.of("c", (long) group.size()));
                          row.put(
                              "p_y", sum(group.stream().map(member -> table.value(member, "n"))));
                          row.put(
                              key,
                              NaiveValues.shown(
                                  group.stream().map(member -> table.value(member, key))));
                          return row;
                        })
                    .toList(),
                Set.of("c", "p_y", key),
                null));
  }

  Move eventStats() {
    String key = data.name();
    return new Move(
        "eventstats count() as c by " + key,
        table ->
            table
                .map(
                    row ->
                        assign(
                            row,
                            "c",
                            table.rows().stream()
                                .filter(
                                    other ->
                                        compare(table.value(other, key), table.value(row, key))
                                            == 0)
                                .count()))
                .plusStatics(List.of("c")));
  }

  Move fieldSummary() {
    return new Move(
        "fieldsummary | rename field as a, count as n | fields a, n",
        table -> {
          Map<String, Long> counts = new TreeMap<>();
          for (Map<String, Object> row : table.rows()) {
            Map<String, Boolean> hasValue = new HashMap<>();
            row.forEach((key, value) -> paths(key, value, true, hasValue));
            hasValue.forEach((path, has) -> counts.merge(path, has ? 1L : 0L, Long::sum));
          }
          return new NaiveTable(
              counts.entrySet().stream()
                  .map(field -> Map.<String, Object>of("a", field.getKey(), "n", field.getValue()))
                  .toList(),
              Set.of("a", "n"),
              null);
        });
  }

  private static void paths(
      String path, Object value, boolean isField, Map<String, Boolean> hasValue) {
    if (value instanceof Map<?, ?> members && !members.isEmpty()) {
      members.forEach((key, member) -> paths(path + "." + key, member, true, hasValue));
    } else if (isField) {
      hasValue.merge(path, value != null, Boolean::logicalOr);
    }
    if (value instanceof List<?> elements) {
      elements.forEach(element -> paths(path, element, false, hasValue));
    }
  }

  Move top() {
    String key = data.oneOf(List.of("a", "b", "a.b", "p_x"));
    return new Move(
        "top 3 countfield=c " + key,
        table ->
            new NaiveTable(
                table.groups(key).stream()
                    .sorted(Comparator.comparingInt(group -> -group.size()))
                    .limit(3)
                    .map(
                        group -> {
                          Map<String, Object> row = new HashMap<>(Map.of("c", (long) group.size()));
                          row.put(
                              key,
                              NaiveValues.shown(
                                  group.stream().map(member -> table.value(member, key))));
                          return row;
                        })
                    .toList(),
                Set.of("c", key),
                null));
  }

  private static Object sum(Stream<Object> values) {
    List<Object> numbers =
        values
            .flatMap(value -> NaiveValues.elements(value).stream())
            .filter(value -> value != null && value.toString().matches("[\\d.]+"))
            .toList();
    double total =
        numbers.stream().mapToDouble(value -> Double.parseDouble(value.toString())).sum();
    return numbers.isEmpty()
        ? null
        : numbers.stream().allMatch(Long.class::isInstance)
            ? (Object) (long) total
            : (Object) total;
  }
}
