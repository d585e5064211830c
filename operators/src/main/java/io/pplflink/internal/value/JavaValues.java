package io.pplflink.internal.value;

import io.pplflink.internal.schema.BasicType;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between values and the objects of a user's own program. */
public final class JavaValues {
  private JavaValues() {}

  /** The value that stands for an object; an object of no known class is its text. */
  public static @Nullable Object value(@Nullable Object object) {
    return value(object, JavaValues::value, Object::toString);
  }

  /**
   * The value that stands for an object.
   *
   * @param part converts an element or a member
   * @param unknown converts an object of no known class
   */
  public static @Nullable Object value(
      @Nullable Object object,
      UnaryOperator<@Nullable Object> part,
      Function<Object, @Nullable Object> unknown) {
    if (object == null || object instanceof Long || object instanceof Double) {
      return object;
    } else if (object instanceof Integer || object instanceof Short || object instanceof Byte) {
      return ((Number) object).longValue();
    } else if (object instanceof Number number) {
      // By way of its text, so that the float 0.1 stays 0.1 and a decimal keeps what it can.
      Number exact = Numbers.parse(number.toString());
      return exact == null ? Double.valueOf(number.doubleValue()) : exact;
    } else if (object instanceof Instant
        || object instanceof OffsetDateTime
        || object instanceof ZonedDateTime) {
      return LocalDateTime.ofInstant(Instant.from((TemporalAccessor) object), ZoneOffset.UTC);
    } else if (object instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (object instanceof Collection<?> elements) {
      return elements.stream().map(part).toList();
    } else if (object.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(object))
          .mapToObj(i -> part.apply(Array.get(object, i)))
          .toList();
    } else if (object instanceof Map<?, ?> members) {
      Map<String, @Nullable Object> converted = new LinkedHashMap<>();
      members.forEach((key, member) -> converted.put(String.valueOf(key), part.apply(member)));
      return converted;
    }
    return Values.typeOf(object) == BasicType.STRUCT ? unknown.apply(object) : object;
  }

  /** The value in the JDK's classes alone, with lists and maps that cannot be changed. */
  public static @Nullable Object object(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      return objects(members);
    } else if (value instanceof List) {
      return objects(Values.elements(value));
    }
    return value instanceof Ip || value instanceof Interval ? value.toString() : value;
  }

  public static List<@Nullable Object> objects(List<@Nullable Object> elements) {
    return elements.stream().map(JavaValues::object).toList();
  }

  public static Map<String, @Nullable Object> objects(Map<String, @Nullable Object> members) {
    Map<String, @Nullable Object> objects = new LinkedHashMap<>();
    members.forEach((key, member) -> objects.put(key, object(member)));
    return Collections.unmodifiableMap(objects);
  }
}
