package io.pplflink.internal.row;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A dotted name, as a way into objects. At each level the rest of the name is tried as one key
 * first, then ever shorter keys with a path below them.
 */
public final class FieldPath {
  private final String[] keys;
  private final FieldPath[] rests;

  private FieldPath(String name, Map<String, FieldPath> suffixes) {
    keys = Names.candidateKeys(name).toArray(String[]::new);
    rests = new FieldPath[keys.length];
    rests[0] = this;
    for (int i = 1; i < keys.length; i++) {
      String rest = Names.below(name, keys[i]);
      FieldPath known = suffixes.get(rest);
      rests[i] = known == null ? new FieldPath(rest, suffixes) : known;
    }
    suffixes.put(name, this);
  }

  public static FieldPath of(String name) {
    return new FieldPath(name, new HashMap<>());
  }

  /**
   * What the path leads to in a value, or {@code MISSING}. Through an array it gives all values.
   */
  public @Nullable Object read(@Nullable Object value) {
    if (value == MISSING || Values.isPlain(value)) {
      return MISSING;
    }
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      return value instanceof List<?> elements ? readEach(elements) : MISSING;
    }
    Object found = members.getOrDefault(keys[0], MISSING);
    for (int i = 1; found == MISSING && i < keys.length; i++) {
      found = rests[i].read(members.get(keys[i]));
    }
    return found;
  }

  int candidates() {
    return keys.length;
  }

  /** The first candidate is the whole name. */
  String key(int candidate) {
    return keys[candidate];
  }

  FieldPath rest(int candidate) {
    return rests[candidate];
  }

  /**
   * Sets the value where a read would look, or else in the deepest object on the way. No object is
   * changed: the caller gets the one key of its own level to set, and that key's new value.
   */
  void assign(
      IntFunction<@Nullable Object> valueOfCandidate,
      @Nullable Object value,
      CandidateWriter writer) {
    int candidate = placeFor(valueOfCandidate);
    Map<String, @Nullable Object> holder =
        candidate == 0 ? null : Values.members(valueOfCandidate.apply(candidate));
    if (holder == null) {
      writer.write(0, value);
      return;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>(holder);
    FieldPath rest = rests[candidate];
    rest.assign(
        i -> copy.getOrDefault(rest.keys[i], MISSING),
        value,
        (i, member) -> copy.put(rest.keys[i], member));
    writer.write(candidate, copy);
  }

  private int placeFor(IntFunction<@Nullable Object> valueOfCandidate) {
    if (valueOfCandidate.apply(0) != MISSING) {
      return 0;
    }
    int deepestObject = 0;
    for (int i = 1; i < keys.length; i++) {
      Object value = valueOfCandidate.apply(i);
      if (rests[i].read(value) != MISSING) {
        return i;
      } else if (deepestObject == 0 && value instanceof Map) {
        deepestObject = i;
      }
    }
    return deepestObject;
  }

  private Object readEach(List<?> elements) {
    List<@Nullable Object> all = new ArrayList<>();
    boolean any = false;
    for (Object element : elements) {
      Object found = read(element);
      any |= found != MISSING;
      if (found instanceof List<?> several) {
        all.addAll(several);
      } else if (found != MISSING) {
        all.add(found);
      }
    }
    return any ? all : MISSING;
  }

  /** Sets one of a path's candidate keys. */
  interface CandidateWriter {
    void write(int candidate, @Nullable Object value);
  }
}
