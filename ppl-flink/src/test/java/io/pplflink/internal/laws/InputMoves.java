package io.pplflink.internal.laws;

import static io.pplflink.internal.laws.NaiveValues.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random commands that bring in a second input: {@code other}, which is written as {@code
 * subsearch}.
 */
record InputMoves(RandomData data, String subsearch, NaiveTable other, NaiveTable lookupTable) {
  Move append() {
    return new Move(
        "append " + subsearch,
        table ->
            table
                .with(Stream.concat(table.rows().stream(), other.rows().stream()))
                .plusStatics(other.statics()));
  }

  Move joinOnFields() {
    String key = data.name();
    String kind = data.oneOf(List.of("inner", "left", "right", "full", "semi", "anti"));
    Boolean overwrite = data.oneOf(Arrays.asList(null, true, false));
    int max = data.random().nextInt(3);
    return new Move(
        "join type=%s max=%d %s %s %s"
            .formatted(
                kind, max, overwrite == null ? "" : "overwrite=" + overwrite, key, subsearch),
        table ->
            join(
                table,
                kind,
                max,
                key,
                key,
                (left, right) -> merge(table, left, other, right, overwrite)));
  }

  Move joinOnCondition() {
    String leftKey = data.name();
    String rightKey = data.name();
    String kind = data.oneOf(List.of("inner", "left", "full"));
    String read = data.name();
    // The fields that stay under the alias are dropped, since which of them a result lists is not a
    // matter of rows.
    return new Move(
        "%s join left=l right=r on r.%s = l.%s %s | eval q_x = r.%s | fields - r.*"
            .formatted(kind, rightKey, leftKey, subsearch, read),
        table ->
            join(
                    table,
                    kind,
                    0,
                    leftKey,
                    rightKey,
                    (left, right) -> {
                      Map<String, Object> row = new HashMap<>(right);
                      row.putAll(left);
                      row.put("q_x", other.value(right, read));
                      return row;
                    })
                .plusStatics(List.of("q_x")));
  }

  Move lookup() {
    String key = data.plainName();
    String from = data.name();
    String to = data.name();
    boolean onlyGaps = data.random().nextBoolean();
    return new Move(
        "lookup declared %s %s %s as %s".formatted(key, onlyGaps ? "append" : "replace", from, to),
        table ->
            table
                .with(
                    table.rows().stream()
                        .flatMap(
                            row -> {
                              List<Map<String, Object>> matches =
                                  lookupTable.matching(key, table.value(row, key));
                              return (matches.isEmpty()
                                      ? List.of(Map.<String, Object>of())
                                      : matches)
                                  .stream()
                                      .map(
                                          match ->
                                              assign(
                                                  row,
                                                  to,
                                                  onlyGaps && table.value(row, to) != null
                                                      ? table.value(row, to)
                                                      : lookupTable.value(match, from)));
                            }))
                .plusStatics(List.of(to)));
  }

  Move in() {
    String outer = data.name();
    String inner = data.name();
    return asSubsearch(
        "where not %s in [source=%s | fields %s]".formatted(outer, subsearch, inner),
        table ->
            table.with(
                table.rows().stream()
                    .filter(
                        row ->
                            table.value(row, outer) != null
                                && other.matching(inner, table.value(row, outer)).isEmpty())));
  }

  Move correlatedCount() {
    String outer = data.name();
    String inner = data.name();
    return asSubsearch(
        "eval c = [source=%s as i | where i.%s = o.%s | stats count()]"
            .formatted(subsearch, inner, outer),
        table ->
            dependsOnType(table, outer, inner)
                ? table.with(Stream.empty())
                : table
                    .map(
                        row ->
                            assign(
                                row,
                                "c",
                                (long) other.matching(inner, table.value(row, outer)).size()))
                    .plusStatics(List.of("c")));
  }

  /**
   * A bare name in a subsearch reads the outer field if that is static, or if no inner row has it,
   * but {@code other} is evaluated alone. Such a move gives no rows, so that the trial draws
   * another.
   */
  private Move asSubsearch(String text, UnaryOperator<NaiveTable> naive) {
    return new Move(
        text,
        table ->
            RandomData.NAMES.stream()
                    .anyMatch(
                        name ->
                            subsearch.endsWith(" = " + name + "]")
                                && (table.statics().contains(name)
                                    || other.rows().stream()
                                        .allMatch(row -> other.value(row, name) == null)))
                ? table.with(Stream.empty())
                : naive.apply(table));
  }

  /** In a {@code where}, "02" equals 2 if 2 is known to be a number; naive tables have no types. */
  private boolean dependsOnType(NaiveTable table, String outer, String inner) {
    return (table.statics().contains(outer) && !other.matching(inner, "02").isEmpty())
        || (other.statics().contains(inner) && !table.matching(outer, "02").isEmpty());
  }

  private NaiveTable join(
      NaiveTable table,
      String kind,
      int max,
      String leftKey,
      String rightKey,
      BinaryOperator<Map<String, Object>> merge) {
    List<Map<String, Object>> rows = new ArrayList<>();
    BitSet matched = new BitSet();
    for (Map<String, Object> left : table.rows()) {
      Object key = table.value(left, leftKey);
      int[] matches =
          IntStream.range(0, other.rows().size())
              .filter(
                  i ->
                      key != null
                          && NaiveValues.compare(key, other.value(other.rows().get(i), rightKey))
                              == 0)
              .limit(max == 0 ? Long.MAX_VALUE : max)
              .toArray();
      IntStream.of(matches).forEach(matched::set);
      if (kind.equals("semi") || kind.equals("anti")) {
        rows.addAll((matches.length > 0) == kind.equals("semi") ? List.of(left) : List.of());
      } else if (matches.length == 0 && (kind.equals("left") || kind.equals("full"))) {
        rows.add(merge.apply(left, Map.of()));
      } else {
        IntStream.of(matches).forEach(i -> rows.add(merge.apply(left, other.rows().get(i))));
      }
    }
    if (kind.equals("right") || kind.equals("full")) {
      IntStream.range(0, other.rows().size())
          .filter(i -> !matched.get(i))
          .forEach(i -> rows.add(merge.apply(Map.of(), other.rows().get(i))));
    }
    return table
        .with(rows.stream())
        .plusStatics(kind.equals("semi") || kind.equals("anti") ? Set.of() : other.statics());
  }

  private static Map<String, Object> merge(
      NaiveTable leftTable,
      Map<String, Object> left,
      NaiveTable rightTable,
      Map<String, Object> right,
      Boolean overwrite) {
    Map<String, Object> row = new HashMap<>(left);
    right.forEach(
        (key, value) -> {
          boolean leftIsStatic = leftTable.statics().contains(key);
          boolean rightIsStatic = rightTable.statics().contains(key);
          boolean rightWins = overwrite != null ? overwrite : rightIsStatic || !leftIsStatic;
          boolean winnerYields =
              rightWins ? value == null && !rightIsStatic : left.get(key) == null && !leftIsStatic;
          if (!left.containsKey(key) || rightWins != winnerYields) {
            row.put(key, value);
          }
        });
    return row;
  }
}
