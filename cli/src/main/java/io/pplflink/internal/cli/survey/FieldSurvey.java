package io.pplflink.internal.cli.survey;

import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The paths that some records have, with their types, how often they occur, and a few values. */
public final class FieldSurvey {
  private static final int EXAMPLES = 3;
  private static final int EXAMPLE_WIDTH = 30;

  private final int mostPaths;
  private final SortedMap<String, Found> paths = new TreeMap<>(Names.ORDER);
  private long records;
  private boolean overflowed;

  /** What is known of one path. Its coverage is the percentage of the records that have it. */
  public record Field(String path, List<String> types, double coverage, List<String> examples) {}

  FieldSurvey(int mostPaths) {
    this.mostPaths = mostPaths;
  }

  void add(Map<String, @Nullable Object> record) {
    records++;
    record.forEach(this::see);
  }

  public long records() {
    return records;
  }

  /** Whether there were more paths than it keeps. */
  public boolean overflowed() {
    return overflowed;
  }

  public Set<String> paths() {
    return Collections.unmodifiableSet(paths.keySet());
  }

  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    paths.forEach(
        (path, found) ->
            fields.add(
                new Field(
                    path,
                    List.copyOf(found.types),
                    Math.round(found.records * 10_000.0 / records) / 100.0,
                    List.copyOf(found.examples))));
    return fields;
  }

  private void see(String path, @Nullable Object value) {
    if (paths.size() >= mostPaths && !paths.containsKey(path)) {
      overflowed = true;
      return;
    }
    Found found = paths.computeIfAbsent(path, unused -> new Found());
    found.types.add(Values.typeOf(value).label());
    // A path through an array can occur many times in one record.
    if (found.lastRecord != records) {
      found.lastRecord = records;
      found.records++;
    }
    seeInside(path, value, found);
  }

  private void seeInside(String path, @Nullable Object value, Found found) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      members.forEach((key, member) -> see(path + "." + key, member));
    } else if (value instanceof List) {
      Values.elements(value).forEach(element -> seeInside(path, element, found));
    } else if (value != null && found.examples.size() < EXAMPLES) {
      found.examples.add(TerminalText.cut(Values.text(value), EXAMPLE_WIDTH));
    }
  }

  private static final class Found {
    private final Set<String> types = new TreeSet<>();
    private final Set<String> examples = new LinkedHashSet<>();
    private long records;
    private long lastRecord;
  }
}
