package io.pplflink.internal.laws;

import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules for values and paths, written the slow and obvious way, with none of the product's
 * code.
 */
final class NaiveValues {
  static final Object ABSENT = new Object();

  private NaiveValues() {}

  static Object read(Object value, String name) {
    if (value instanceof List<?> list) {
      List<Object> found =
          list.stream()
              .map(element -> read(element, name))
              .filter(each -> each != ABSENT)
              .collect(Collectors.toList());
      return found.isEmpty()
          ? ABSENT
          : found.stream()
              .flatMap(each -> each instanceof List<?> more ? more.stream() : Stream.of(each))
              .collect(Collectors.toList());
    }
    if (!(value instanceof Map<?, ?> map)) {
      return ABSENT;
    } else if (map.containsKey(name)) {
      return map.get(name);
    }
    for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      Object found = read(map.get(name.substring(0, dot)), name.substring(dot + 1));
      if (found != ABSENT) {
        return found;
      }
    }
    return ABSENT;
  }

  /**
   * A copy with the value where a read finds the name, or else in the deepest object on the way.
   */
  static Map<String, Object> assign(Map<String, Object> map, String name, Object value) {
    List<String> prefixes =
        IntStream.range(0, name.length())
            .filter(i -> name.charAt(i) == '.')
            .mapToObj(i -> name.substring(0, i))
            .sorted(Comparator.reverseOrder())
            .toList();
    Optional<String> holder =
        prefixes.stream()
            .filter(key -> read(map.get(key), name.substring(key.length() + 1)) != ABSENT)
            .findFirst()
            .or(() -> prefixes.stream().filter(key -> map.get(key) instanceof Map).findFirst())
            .filter(key -> !map.containsKey(name) && map.get(key) instanceof Map);
    Map<String, Object> copy = new HashMap<>(map);
    holder.ifPresentOrElse(
        key -> copy.put(key, assign(object(map.get(key)), name.substring(key.length() + 1), value)),
        () -> copy.put(name, value));
    return copy;
  }

  /** A copy without the names that match, at whatever depth the pattern spells out. */
  static Object remove(Object value, String pattern) {
    return mapMembers(
        value,
        (key, member) ->
            matches(pattern, key)
                ? ABSENT
                : pattern.startsWith(key + ".")
                    ? remove(member, pattern.substring(key.length() + 1))
                    : member);
  }

  /** The names that match, at whatever depth the pattern spells out. */
  static Stream<String> names(Object value, String pattern) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(element -> names(element, pattern));
    }
    return !(value instanceof Map)
        ? Stream.empty()
        : object(value).keySet().stream()
            .flatMap(
                key ->
                    Stream.concat(
                        matches(pattern, key) ? Stream.of(key) : Stream.empty(),
                        pattern.startsWith(key + ".")
                            ? names(object(value).get(key), pattern.substring(key.length() + 1))
                                .map(rest -> key + "." + rest)
                            : Stream.empty()));
  }

  /** The value of a match. Only the keys that the pattern spells out lead to it. */
  static Object matched(Map<String, Object> row, String pattern, String name) {
    return read(reachable(row, pattern, name), name);
  }

  private static Object reachable(Object value, String pattern, String name) {
    return mapMembers(
        value,
        (key, member) -> {
          int below = key.length() + 1;
          return key.equals(name)
              ? member
              : pattern.startsWith(key + ".")
                  ? reachable(member, pattern.substring(below), name.substring(below))
                  : ABSENT;
        });
  }

  /**
   * A copy of an object, or of each in an array. A member that becomes {@code ABSENT} is left out.
   */
  private static Object mapMembers(Object value, BiFunction<String, Object, Object> change) {
    if (value instanceof List<?> list) {
      return list.stream().map(element -> mapMembers(element, change)).collect(Collectors.toList());
    } else if (!(value instanceof Map)) {
      return value;
    }
    Map<String, Object> copy = new HashMap<>(object(value));
    copy.replaceAll(change);
    copy.values().removeIf(member -> member == ABSENT);
    return copy;
  }

  static boolean matches(String pattern, String name) {
    return name.matches(regex(pattern));
  }

  static String regex(String pattern) {
    return Pattern.quote(pattern).replace("*", "\\E(.*)\\Q");
  }

  /** Null, booleans, numbers, text, arrays, objects; text that prints a number is that number. */
  static int compare(Object first, Object second) {
    Object a = asKey(first);
    Object b = asKey(second);
    if (rank(a) != rank(b) || a == null) {
      return rank(a) - rank(b);
    } else if (a instanceof Double number) {
      return number.compareTo((Double) b);
    } else if (a instanceof List<?> left && b instanceof List<?> right) {
      return Arrays.compare(
          left.stream().map(Optional::ofNullable).toArray(Optional<?>[]::new),
          right.stream().map(Optional::ofNullable).toArray(Optional<?>[]::new),
          (x, y) -> compare(x.orElse(null), y.orElse(null)));
    }
    return a instanceof Map
        ? compare(sortedMembers(a), sortedMembers(b))
        : a.toString().compareTo(b.toString());
  }

  /** Of equal values: an integer before a double before text, and then the first in print. */
  static Object shown(Stream<Object> equal) {
    return equal
        .filter(Objects::nonNull)
        .min(
            Comparator.<Object>comparingInt(
                    value -> value instanceof Double ? 1 : value instanceof String ? 2 : 0)
                .thenComparing(Values::text))
        .orElse(null);
  }

  @SuppressWarnings("unchecked") // Records are maps from names.
  static Map<String, Object> object(Object value) {
    return (Map<String, Object>) value;
  }

  static List<Object> elements(Object value) {
    return value instanceof List<?> list
        ? new ArrayList<>(list)
        : value == null ? List.of() : List.of(value);
  }

  private static List<Object> sortedMembers(Object map) {
    return new TreeMap<>(object(map))
        .entrySet().stream()
            .flatMap(member -> Stream.of(member.getKey(), member.getValue()))
            .collect(Collectors.toList());
  }

  private static Object asKey(Object value) {
    boolean printsNumber = value instanceof String text && text.matches("[1-9]\\d*(\\.\\d)?");
    return value instanceof Number || printsNumber ? Double.valueOf(value.toString()) : value;
  }

  private static int rank(Object key) {
    return key == null
        ? 0
        : key instanceof Boolean
            ? 1
            : key instanceof Double ? 2 : key instanceof String ? 3 : key instanceof List ? 4 : 5;
  }
}
