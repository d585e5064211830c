package io.pplflink.internal.explorer.view;

import io.pplflink.internal.schema.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares the fields of each window with those before it, by the rules of {@code drift}. */
public final class FieldChanges {
  private static final int MOST_PATHS = 10_000;

  /**
   * How a field differs.
   *
   * @param change {@code new} if no earlier window had it, {@code back} if one did but not the
   *     last, {@code gone} if the last had it and this does not, or {@code type}
   */
  public record Change(String path, String change, Set<String> before, Set<String> after) {}

  private final Map<String, Set<String>> lastTypes = new HashMap<>();
  private final Set<String> hadDouble = new HashSet<>();
  private SortedMap<String, Set<String>> current = new TreeMap<>(Names.ORDER);
  private @Nullable Set<String> previous;

  void see(Map<String, @Nullable Object> record) {
    LeafPaths.of(record)
        .forEach(
            (path, value) -> {
              if (value != null && (current.size() < MOST_PATHS || current.containsKey(path))) {
                current.computeIfAbsent(path, unused -> new TreeSet<>()).add(Cell.typeOf(value));
              }
            });
  }

  /** The first window is the baseline, and has no changes. */
  List<Change> endWindow() {
    List<Change> changes = new ArrayList<>();
    current.forEach((path, types) -> compare(path, types, changes));
    if (previous == null) {
      changes.clear();
    } else {
      previous.stream()
          .filter(path -> !current.containsKey(path))
          .forEach(
              path ->
                  changes.add(
                      new Change(path, "gone", lastTypes.getOrDefault(path, Set.of()), Set.of())));
    }
    previous = current.keySet();
    current = new TreeMap<>(Names.ORDER);
    return changes;
  }

  private void compare(String path, Set<String> types, List<Change> changes) {
    Set<String> before = lastTypes.get(path);
    if (before == null && lastTypes.size() >= MOST_PATHS) {
      return;
    }
    // Many programs print 2.0 as 2.
    if (hadDouble.contains(path) && types.remove("bigint")) {
      types.add("double");
    } else if (types.contains("double")) {
      hadDouble.add(path);
      types.remove("bigint");
    }
    lastTypes.put(path, types);
    if (before == null) {
      changes.add(new Change(path, "new", Set.of(), types));
    } else if (!before.equals(types)) {
      changes.add(new Change(path, "type", before, types));
    } else if (previous != null && !previous.contains(path)) {
      changes.add(new Change(path, "back", before, types));
    }
  }
}
