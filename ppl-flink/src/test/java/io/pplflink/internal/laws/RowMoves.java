package io.pplflink.internal.laws;

import static io.pplflink.internal.laws.NaiveValues.ABSENT;
import static io.pplflink.internal.laws.NaiveValues.assign;
import static io.pplflink.internal.laws.NaiveValues.elements;
import static io.pplflink.internal.laws.NaiveValues.matches;
import static io.pplflink.internal.laws.NaiveValues.object;
import static io.pplflink.internal.laws.NaiveValues.remove;

import io.pplflink.internal.format.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Random commands that work on one row at a time. */
record RowMoves(RandomData data) {
  static final String FILL = "~";

  Move where() {
    String name = data.name();
    return switch (data.random().nextInt(7)) {
      case 5 ->
          filter(
              "not match(" + name + ", 'x y')", (table, row) -> !hasWord(table.value(row, name)));
      case 6 ->
          filter(
              "query_string('-_exists_:"
                  + name.replace("{}", "\\{\\}")
                  + " -"
                  + name.replace("{}", "\\{\\}")
                  + ":(x y)')",
              (table, row) -> table.value(row, name) == null);
      case 0 -> filter("isnotnull(" + name + ")", (table, row) -> table.value(row, name) != null);
      case 1 ->
          filter("not ismissing(" + name + ")", (table, row) -> table.raw(row, name) != ABSENT);
      case 2 -> filter("isnull(" + name + ")", (table, row) -> table.value(row, name) == null);
      case 3 ->
          filter(
              name + " = 'x' or isnull(" + name + ")",
              (table, row) ->
                  table.value(row, name) == null
                      || leaves(table.value(row, name)).anyMatch("x"::equals));
      default ->
          filter(
              name + " >= 1 or ismissing(" + name + ")",
              (table, row) ->
                  table.raw(row, name) == ABSENT
                      || leaves(table.value(row, name))
                          .anyMatch(value -> value.toString().matches("0*[1-9][\\d.]*")));
    };
  }

  private static boolean hasWord(Object value) {
    if (value instanceof Map<?, ?> members) {
      return members.values().stream().anyMatch(RowMoves::hasWord);
    }
    return value instanceof List<?> elements
        ? elements.stream().anyMatch(RowMoves::hasWord)
        : value instanceof String text
            && Stream.of(text.split("\\W")).anyMatch(Set.of("x", "y")::contains);
  }

  Move eval() {
    String name = data.name();
    String from = data.name();
    boolean constant = data.random().nextInt(3) == 0;
    return new Move(
        "eval " + name + " = " + (constant ? "2" : from),
        table ->
            table
                .map(row -> assign(row, name, constant ? (Object) 2L : table.value(row, from)))
                .plusStatics(List.of(name)));
  }

  Move keep() {
    return keep(Stream.generate(data::nameOrPattern).limit(1 + data.random().nextInt(4)).toList());
  }

  Move keep(List<String> items) {
    return new Move(
        "fields " + String.join(", ", items),
        table ->
            table
                .map(
                    row -> {
                      Map<String, Object> kept = new HashMap<>();
                      items.stream()
                          .filter(item -> item.contains("*"))
                          .forEach(
                              item ->
                                  NaiveValues.names(row, item)
                                      .forEach(
                                          name ->
                                              kept.put(
                                                  name, NaiveValues.matched(row, item, name))));
                      items.stream()
                          .filter(item -> !item.contains("*") && table.raw(row, item) != ABSENT)
                          .forEach(name -> kept.put(name, table.raw(row, name)));
                      return kept;
                    })
                .onlyStatics(name -> items.stream().anyMatch(item -> matches(item, name))));
  }

  Move drop() {
    String item = data.nameOrPattern();
    return new Move(
        "fields - " + item,
        table ->
            table.map(row -> object(remove(row, item))).onlyStatics(name -> !matches(item, name)));
  }

  Move rename() {
    String from = data.name();
    String to = data.oneOf(RandomData.NAMES.stream().filter(name -> !name.equals(from)).toList());
    return new Move(
        "rename " + from + " as " + to,
        table ->
            table
                .map(
                    row -> {
                      Map<String, Object> rest = object(remove(row, from));
                      return table.raw(row, from) == ABSENT
                          ? object(remove(rest, to))
                          : assign(rest, to, table.raw(row, from));
                    })
                .onlyStatics(name -> !name.equals(from) && !name.equals(to))
                .plusStatics(table.statics().contains(from) ? List.of(to) : List.of()));
  }

  Move renameMatches() {
    List<String> pair =
        data.oneOf(List.of(List.of("p_*", "q_*"), List.of("*_x", "*_y"), List.of("a.*", "*")));
    UnaryOperator<String> renamed =
        name ->
            name.replaceFirst(
                "^" + NaiveValues.regex(pair.get(0)) + "$", pair.get(1).replace("*", "$1"));
    return new Move(
        "rename " + pair.get(0) + " as " + pair.get(1),
        table -> {
          List<String> moved =
              table.statics().stream()
                  .filter(name -> matches(pair.get(0), name))
                  .map(renamed)
                  .toList();
          return table
              .map(
                  row -> {
                    Map<String, Object> result = object(remove(row, pair.get(0)));
                    moved.forEach(result::remove);
                    NaiveValues.names(row, pair.get(0))
                        .forEach(
                            name ->
                                result.put(
                                    renamed.apply(name),
                                    NaiveValues.matched(row, pair.get(0), name)));
                    return result;
                  })
              .onlyStatics(name -> !matches(pair.get(0), name))
              .plusStatics(moved);
        });
  }

  Move fillOne() {
    String name = data.name();
    return new Move(
        "fillnull with 2 in " + name,
        table ->
            table.map(
                row -> assign(row, name, Objects.requireNonNullElse(table.value(row, name), 2L))));
  }

  Move fillAll() {
    return new Move(
        "fillnull value='" + FILL + "'",
        table ->
            new NaiveTable(
                table
                    .map(
                        row -> {
                          Map<String, Object> filled = new HashMap<>(row);
                          filled.replaceAll((key, value) -> value == null ? FILL : value);
                          return filled;
                        })
                    .rows(),
                table.statics(),
                FILL));
  }

  Move spath() {
    return new Move(
        "spath input=doc",
        table ->
            table.map(
                row -> {
                  Map<String, Object> result = new HashMap<>(row);
                  if (row.get("doc") instanceof String text) {
                    flatten("", Json.parse(text), result);
                  }
                  return result;
                }));
  }

  Move expand() {
    String name = data.name();
    return new Move(
        "mvexpand " + name,
        table ->
            table.with(
                table.rows().stream()
                    .flatMap(
                        row ->
                            elements(table.value(row, name)).stream()
                                .map(element -> assign(row, name, element)))));
  }

  Move flatten() {
    String name = data.name();
    return new Move(
        "flatten " + name,
        table ->
            table.map(
                row -> {
                  Map<String, Object> result = new HashMap<>(row);
                  elements(table.value(row, name)).stream()
                      .limit(1)
                      .filter(Map.class::isInstance)
                      .forEach(first -> result.putAll(object(first)));
                  return result;
                }));
  }

  Move nested() {
    return new Move(
        "fields n, nested(a.b) as c",
        table ->
            table
                .with(
                    table.rows().stream()
                        .flatMap(
                            row ->
                                elements(row.get("a")).stream()
                                    .filter(Map.class::isInstance)
                                    .map(
                                        element -> {
                                          Map<String, Object> result = new HashMap<>();
                                          result.put("n", table.raw(row, "n"));
                                          result.put("c", NaiveValues.read(element, "b"));
                                          result.values().removeIf(value -> value == ABSENT);
                                          return result;
                                        })))
                .onlyStatics("n"::equals)
                .plusStatics(List.of("c")));
  }

  private static void flatten(String key, Object value, Map<String, Object> row) {
    if (value instanceof Map) {
      object(value)
          .forEach((name, member) -> flatten(key.isEmpty() ? name : key + "." + name, member, row));
    } else if (value instanceof List<?> list) {
      list.forEach(element -> flatten(key + "{}", element, row));
    } else if (row.containsKey(key)) {
      List<Object> all =
          row.get(key) instanceof List<?> earlier
              ? new ArrayList<>(earlier)
              : new ArrayList<>(Collections.singletonList(row.get(key)));
      all.add(value);
      row.put(key, all);
    } else {
      row.put(key, value);
    }
  }

  private static Stream<Object> leaves(Object value) {
    return value instanceof List<?> list
        ? list.stream().flatMap(RowMoves::leaves)
        : Stream.ofNullable(value);
  }

  private static Move filter(String condition, BiPredicate<NaiveTable, Map<String, Object>> holds) {
    return new Move(
        "where " + condition,
        table -> table.with(table.rows().stream().filter(row -> holds.test(table, row))));
  }
}
