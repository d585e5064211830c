package io.pplflink.internal.format.json.path;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes the places that a path leads to. Values are never changed: it copies those on the way.
 */
public final class ValueEditor {
  private final List<ValuePath.Leg> legs;
  private final UnaryOperator<@Nullable Object> change;

  private ValueEditor(ValuePath path, UnaryOperator<@Nullable Object> change) {
    legs = path.legs();
    this.change = change;
  }

  /**
   * The document after the change, which gets {@code MISSING} for a key that an object lacks and
   * gives it to remove one. Where the path breaks off earlier, nothing changes.
   */
  public static @Nullable Object edit(
      @Nullable Object document, ValuePath path, UnaryOperator<@Nullable Object> change) {
    return new ValueEditor(path, change).follow(document, 0);
  }

  private @Nullable Object follow(@Nullable Object value, int at) {
    if (at == legs.size()) {
      return change.apply(value);
    }
    ValuePath.Leg leg = legs.get(at);
    if (leg instanceof ValuePath.Dotted dotted) {
      return followName(value, dotted.name(), at);
    } else if (leg instanceof ValuePath.Quoted quoted) {
      return withMember(value, quoted.key(), member -> follow(member, at + 1));
    } else if (!(value instanceof List)) {
      return value;
    }
    List<@Nullable Object> elements = new ArrayList<>(Values.elements(value));
    for (int i = 0; i < elements.size(); i++) {
      if (!(leg instanceof ValuePath.Element one) || one.index() == i) {
        elements.set(i, follow(elements.get(i), at + 1));
      }
    }
    elements.removeIf(element -> element == MISSING);
    return elements;
  }

  /** As a read does, it takes the longest key that the object has. */
  private @Nullable Object followName(@Nullable Object value, String name, int at) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      return value;
    }
    List<String> candidates = Names.candidateKeys(name);
    String key =
        candidates.stream()
            .filter(members::containsKey)
            .findFirst()
            .orElse(candidates.get(candidates.size() - 1));
    return withMember(
        value,
        key,
        member ->
            key.equals(name)
                ? follow(member, at + 1)
                : followName(member, Names.below(name, key), at));
  }

  private static @Nullable Object withMember(
      @Nullable Object value, String key, UnaryOperator<@Nullable Object> change) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      return value;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>(members);
    Object changed = change.apply(copy.getOrDefault(key, MISSING));
    if (changed == MISSING) {
      copy.remove(key);
    } else {
      copy.put(key, changed);
    }
    return copy;
  }
}
