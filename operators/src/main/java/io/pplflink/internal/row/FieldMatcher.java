package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lists and removes the fields that match a name or a pattern, in rows of one layout. A match is a
 * top-level key, or a child of an object that the text before the first star leads to.
 */
public final class FieldMatcher {
  private final Layout layout;
  private final Glob glob;
  private final int[] slots;
  private final List<String> parents;

  public FieldMatcher(Layout layout, Glob glob) {
    this.layout = layout;
    this.glob = glob;
    slots = layout.keys().stream().filter(glob::contains).mapToInt(layout::slotOf).toArray();
    parents = glob.parentKeys();
  }

  /** Visits each match once, with its full name. */
  public void forEach(Row row, BiConsumer<String, @Nullable Object> visitor) {
    for (int slot : slots) {
      if (row.slots[slot] != MISSING) {
        visitor.accept(layout.keys().get(slot), row.slots[slot]);
      }
    }
    if (row.map != null) {
      row.map.forEach(glob::contains, visitor);
    }
    if (!parents.isEmpty()) {
      childrenOf(parent -> layout.get(row, parent), glob)
          .forEach(
              (name, value) -> {
                if (layout.get(row, name) == MISSING) {
                  visitor.accept(name, value);
                }
              });
    }
  }

  /** Removes the matches from every place where a read could find them. */
  public void remove(Row row) {
    for (int slot : slots) {
      row.slots[slot] = MISSING;
    }
    if (row.map != null && glob.isExact()) {
      row.map.put(glob.literals().get(0), MISSING);
    } else if (row.map != null) {
      row.map.removeIf(glob::contains);
    }
    for (String parent : parents) {
      layout.put(row, parent, without(layout.get(row, parent), glob.below(parent)));
    }
  }

  /**
   * The matches below the keys of one level. Of two with one name, that below the longer key
   * counts.
   */
  private static Map<String, @Nullable Object> childrenOf(
      Function<String, @Nullable Object> level, Glob pattern) {
    Map<String, @Nullable Object> found = new LinkedHashMap<>();
    for (String parent : pattern.parentKeys()) {
      matchesIn(level.apply(parent), pattern.below(parent))
          .forEach(
              (name, value) -> {
                if (!found.containsKey(parent + "." + name)) {
                  found.put(parent + "." + name, value);
                }
              });
    }
    return found;
  }

  /** The matches in an object, or all their values in an array of objects. */
  private static Map<String, @Nullable Object> matchesIn(@Nullable Object value, Glob pattern) {
    Map<String, @Nullable Object> members = Values.members(value);
    Map<String, @Nullable Object> found =
        members == null ? new LinkedHashMap<>() : childrenOf(members::get, pattern);
    if (members != null) {
      members.keySet().stream()
          .filter(pattern::contains)
          .forEach(key -> found.put(key, members.get(key)));
    } else if (value instanceof List<?> elements) {
      Map<String, List<@Nullable Object>> all = new LinkedHashMap<>();
      elements.forEach(
          element ->
              matchesIn(element, pattern)
                  .forEach(
                      (name, own) ->
                          all.computeIfAbsent(name, unused -> new ArrayList<>())
                              .addAll(
                                  own == null
                                      ? Collections.singletonList(null)
                                      : Values.elements(own))));
      found.putAll(all);
    }
    return found;
  }

  private static @Nullable Object without(@Nullable Object value, Glob rest) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      return value instanceof List<?> elements
          ? elements.stream().map(element -> without(element, rest)).toList()
          : value;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>(members);
    copy.keySet().removeIf(rest::contains);
    rest.parentKeys()
        .forEach(
            key -> copy.computeIfPresent(key, (unused, child) -> without(child, rest.below(key))));
    return copy;
  }
}
