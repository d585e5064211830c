package io.pplflink.internal.explorer.view;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The paths of some records, with their types and their most frequent values. */
public final class FieldProfile {
  static final int MOST_PATHS = 2000;
  private static final int MOST_VALUES = 200;
  private static final int SHOWN_VALUES = 10;
  private static final int LONGEST_TEXT = 300;

  /**
   * One path.
   *
   * @param present in how many records it is, the nulls included
   * @param distinct how many values it has; null if too many to count, and then those of {@code
   *     top} are lower bounds
   */
  public record Field(
      String path,
      List<String> types,
      long present,
      long nulls,
      @Nullable Integer distinct,
      List<Frequency> top) {}

  /** In how many records a field has a value. */
  public record Frequency(Cell value, long count) {}

  private final Map<String, PathCounts> paths = new HashMap<>();
  private boolean overflowed;

  /** Counts a record that stands for {@code weight} records. */
  void add(Map<String, @Nullable Object> record, double weight) {
    LeafPaths.of(record)
        .forEach(
            (path, value) -> {
              if (paths.containsKey(path)
                  || (paths.size() < MOST_PATHS && path.length() <= LONGEST_TEXT)) {
                paths.computeIfAbsent(path, PathCounts::new).add(value, weight);
              } else {
                overflowed = true;
              }
            });
  }

  boolean overflowed() {
    return overflowed;
  }

  /** With the counts multiplied by {@code scale}. */
  List<Field> fields(double scale) {
    return paths.values().stream()
        .map(counts -> counts.field(scale))
        .sorted(Comparator.comparing(Field::path, Names.ORDER))
        .toList();
  }

  private static final class PathCounts {
    private static final Comparator<ValueCount> MOST_FIRST =
        Comparator.<ValueCount>comparingDouble(each -> -each.count)
            .thenComparing(each -> each.value.text());

    private final String path;
    private final Set<String> types = new TreeSet<>();
    private final Map<String, ValueCount> values = new HashMap<>();
    private long records;
    private double present;
    private double nulls;
    private boolean pruned;

    PathCounts(String path) {
      this.path = path;
    }

    void add(@Nullable Object value, double weight) {
      records++;
      present += weight;
      if (value == null) {
        nulls += weight;
        return;
      }
      types.add(Cell.typeOf(value));
      for (Object element : Values.elements(value)) {
        if (element != null) {
          count(Cell.of(path, element, LONGEST_TEXT), weight);
        }
      }
    }

    /** By its text, since a query takes 200 and "200" for one value. */
    private void count(Cell value, double weight) {
      if (values.size() >= MOST_VALUES && !values.containsKey(value.text())) {
        pruned = true;
        values.values().stream()
            .sorted(MOST_FIRST)
            .skip(MOST_VALUES / 2)
            .toList()
            .forEach(rare -> values.remove(rare.value.text()));
      }
      ValueCount counted = values.computeIfAbsent(value.text(), unused -> new ValueCount(value));
      if (counted.lastRecord != records) {
        counted.lastRecord = records;
        counted.count += weight;
      }
    }

    Field field(double scale) {
      return new Field(
          path,
          List.copyOf(types),
          Math.max(1, Math.round(present * scale)),
          Math.round(nulls * scale),
          pruned ? null : values.size(),
          values.values().stream()
              .sorted(MOST_FIRST)
              .limit(SHOWN_VALUES)
              .map(each -> new Frequency(each.value, Math.round(each.count * scale)))
              .toList());
    }
  }

  private static final class ValueCount {
    private final Cell value;
    private double count;
    private long lastRecord;

    ValueCount(Cell value) {
      this.value = value;
    }
  }
}
