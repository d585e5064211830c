package io.pplflink.internal.value;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Type;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Values of named types. Such a value is an object; keys that its type does not list stay in it.
 */
public final class TypedObjects {
  private TypedObjects() {}

  /** Is told of a part of a value that cannot take its type. */
  public interface Faults {
    void add(String path, Type type, Object value);
  }

  /**
   * The value in its type, with only the paths that are needed. Every declared field is checked,
   * and one that cannot take its type is null.
   */
  public static @Nullable Object convert(
      String path,
      @Nullable Object value,
      Type type,
      NeededPaths needed,
      ZoneId zone,
      Faults faults) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (value == null) {
      return null;
    } else if (type instanceof ArrayType array && type.innermost() instanceof NamedType) {
      return Values.elements(value).stream()
          .map(element -> convert(path, element, array.element(), needed, zone, faults))
          .toList();
    } else if (type instanceof NamedType named && members != null) {
      Map<String, @Nullable Object> converted = new LinkedHashMap<>();
      members.forEach(
          (key, member) -> {
            NeededPaths inside = needed.below(key);
            Type declared = named.members().getOrDefault(key, BasicType.ANY);
            Object typed =
                convert(
                    declared == BasicType.ANY ? path : path + "." + key,
                    member,
                    declared,
                    inside == null ? NeededPaths.ALL : inside,
                    zone,
                    faults);
            if (inside != null) {
              converted.put(key, typed);
            }
          });
      return converted;
    }
    Object converted = type instanceof NamedType ? null : Conversions.convert(value, type, zone);
    if (converted == null) {
      faults.add(path, type, value);
    }
    return converted;
  }

  /** The object that an object or a row is in a named type; null if any part of it does not fit. */
  static @Nullable Object convertWhole(Object value, NamedType type, ZoneId zone) {
    Map<String, @Nullable Object> members = Values.members(value);
    Map<String, @Nullable Object> converted =
        new LinkedHashMap<>(members == null ? Map.of() : members);
    if (value instanceof List<?> row && row.size() == type.members().size()) {
      type.members().keySet().forEach(name -> converted.put(name, row.get(converted.size())));
    } else if (members == null) {
      return null;
    }
    for (Map.Entry<String, Type> member : type.members().entrySet()) {
      Object given = converted.get(member.getKey());
      if (given != null
          && converted.compute(
                  member.getKey(),
                  (key, unused) -> Conversions.convert(given, member.getValue(), zone))
              == null) {
        return null;
      }
    }
    return converted;
  }

  /**
   * The value with exactly the fields of its type, in their order, at every depth; null for those
   * that it lacks.
   */
  public static @Nullable Object complete(@Nullable Object value, Type type) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (type instanceof ArrayType array && value instanceof List<?> elements) {
      return elements.stream().map(element -> complete(element, array.element())).toList();
    } else if (type instanceof NamedType named && members != null) {
      Map<String, @Nullable Object> whole = new LinkedHashMap<>();
      named
          .members()
          .forEach((name, member) -> whole.put(name, complete(members.get(name), member)));
      return whole;
    }
    return value;
  }

  /** The fields of an object in the order of its type; those of a named type are rows too. */
  public static @Nullable Object toRow(@Nullable Object value, Type type) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (type instanceof NamedType named && members != null) {
      return named.members().entrySet().stream()
          .map(member -> toRow(members.get(member.getKey()), member.getValue()))
          .toList();
    }
    return value;
  }

  /** A copy of an object, or a new one if it is null, with a value at a path that its type has. */
  public static Object with(
      @Nullable Object object, Type type, String path, @Nullable Object value) {
    Map<String, @Nullable Object> copy =
        new LinkedHashMap<>(Objects.requireNonNullElse(Values.members(object), Map.of()));
    String member =
        type instanceof NamedType named
            ? named.memberFor(path)
            : path.contains(".") && !copy.containsKey(path)
                ? path.substring(0, path.indexOf('.'))
                : path;
    if (member == null || member.equals(path)) {
      copy.put(path, value);
    } else {
      Type inner =
          type instanceof NamedType named
              ? requireNonNull(named.members().get(member))
              : BasicType.ANY;
      copy.put(member, with(copy.get(member), inner, Names.below(path, member), value));
    }
    return copy;
  }
}
