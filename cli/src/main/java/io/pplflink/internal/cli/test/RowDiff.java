package io.pplflink.internal.cli.test;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The difference between the rows that a query gave and those that an example expects. */
final class RowDiff {
  private static final List<String> BOUNDS = List.of("window_start", "window_end");

  /** Sums of the same numbers in another order agree to about this many digits. */
  private static final MathContext DIGITS = new MathContext(12);

  private RowDiff() {}

  /**
   * A line for each row that is missing ({@code -}) or too many ({@code +}); none if they agree.
   */
  static List<String> lines(
      List<Map<String, @Nullable Object>> expected,
      List<Map<String, @Nullable Object>> actual,
      boolean ordered) {
    List<String> ignored =
        BOUNDS.stream()
            .filter(bound -> expected.stream().noneMatch(row -> row.containsKey(bound)))
            .toList();
    List<String> missing =
        new ArrayList<>(expected.stream().map(row -> text(row, ignored)).toList());
    List<String> given = actual.stream().map(row -> text(row, ignored)).toList();
    if (missing.equals(given)) {
      return List.of();
    }
    List<String> inOrder = List.copyOf(missing);
    List<String> extra = new ArrayList<>();
    for (String row : given) {
      if (!missing.remove(row)) {
        extra.add(row);
      }
    }
    if (ordered && missing.isEmpty() && extra.isEmpty()) {
      return Stream.concat(Stream.of("the rows are in another order"), signed(inOrder, given))
          .toList();
    }
    return signed(missing, extra).toList();
  }

  private static Stream<String> signed(List<String> missing, List<String> extra) {
    return Stream.concat(
        missing.stream().map(row -> "- " + row), extra.stream().map(row -> "+ " + row));
  }

  /** One spelling for rows that are alike: keys in order, and a null field the same as none. */
  private static String text(Map<String, @Nullable Object> row, List<String> ignored) {
    Map<String, @Nullable Object> shown = new HashMap<>(row);
    shown.values().removeIf(Objects::isNull);
    ignored.forEach(shown::remove);
    return JsonOutput.ISO.text(normal(shown));
  }

  private static @Nullable Object normal(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      Map<String, @Nullable Object> sorted = new TreeMap<>(Names.ORDER);
      members.forEach((name, member) -> sorted.put(name, normal(member)));
      return sorted;
    } else if (value instanceof List<?> elements) {
      return elements.stream().map(RowDiff::normal).toList();
    } else if (value instanceof Double real && Double.isFinite(real)) {
      Long exact = Values.integer(real);
      Double rounded = BigDecimal.valueOf(real).round(DIGITS).doubleValue();
      Long whole = exact != null ? exact : Values.integer(rounded);
      return whole != null ? whole : (Object) rounded;
    }
    return value;
  }
}
