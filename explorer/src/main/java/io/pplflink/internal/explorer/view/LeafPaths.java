package io.pplflink.internal.explorer.view;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a record's values the names by which a query reads them. */
final class LeafPaths {
  private LeafPaths() {}

  /** A path through an array of objects has an array of all its values, as in a query. */
  static Map<String, @Nullable Object> of(Map<String, @Nullable Object> record) {
    Map<String, @Nullable Object> leaves = new LinkedHashMap<>();
    record.forEach((key, value) -> add(key, value, leaves));
    return leaves;
  }

  private static void add(
      String key, @Nullable Object value, Map<String, @Nullable Object> leaves) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null && !members.isEmpty()) {
      // A key with a dot wins over a path of the same name.
      of(members).forEach((path, leaf) -> leaves.putIfAbsent(key + "." + path, leaf));
    } else if (holdsOnlyObjects(value)) {
      Map<String, List<@Nullable Object>> gathered = new LinkedHashMap<>();
      for (Object element : Values.elements(value)) {
        of(requireNonNull(Values.members(element)))
            .forEach(
                (path, leaf) ->
                    gathered
                        .computeIfAbsent(path, unused -> new ArrayList<>())
                        .addAll(
                            leaf == null
                                ? Collections.singletonList(null)
                                : Values.elements(leaf)));
      }
      gathered.forEach((path, all) -> leaves.putIfAbsent(key + "." + path, all));
    } else {
      leaves.put(key, value);
    }
  }

  private static boolean holdsOnlyObjects(@Nullable Object value) {
    return !Values.isPlain(value)
        && value instanceof List<?> elements
        && !elements.isEmpty()
        && elements.stream()
            .allMatch(element -> element instanceof Map<?, ?> members && !members.isEmpty());
  }
}
