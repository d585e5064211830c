package io.pplflink.internal.value;

import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives a value the type that a source declares for it. */
public final class Conversions {
  private Conversions() {}

  /**
   * The value in the type, or null if it cannot take it without loss.
   *
   * @param zone the zone of a time that has no offset
   */
  public static @Nullable Object convert(Object value, Type type, ZoneId zone) {
    if (type instanceof ArrayType array) {
      return convertElements(value, array.element(), zone);
    } else if (type instanceof NamedType named) {
      return TypedObjects.convertWhole(value, named, zone);
    } else if (type instanceof TupleType) {
      return value instanceof List ? value : null;
    }
    return switch ((BasicType) type) {
      case BOOLEAN -> Values.truth(value);
      case TINYINT -> integer(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SMALLINT -> integer(value, Short.MIN_VALUE, Short.MAX_VALUE);
      case INT -> integer(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
      case BIGINT -> Values.integer(value);
      case FLOAT, DOUBLE -> real(value, type);
      case STRING -> Values.text(value);
      case TIMESTAMP -> Times.read(value, zone);
      case DATE -> date(value, zone);
      case TIME -> Times.readTimeOfDay(Objects.requireNonNullElse(Times.read(value, zone), value));
      case IP -> Values.ip(value);
      case INTERVAL -> value instanceof Interval ? value : null;
      case STRUCT -> Values.members(value);
      case ANY -> value;
      case NULL -> null;
    };
  }

  private static @Nullable Object convertElements(Object value, Type type, ZoneId zone) {
    List<@Nullable Object> converted = new ArrayList<>();
    for (Object element : Values.elements(value)) {
      Object result = element == null ? null : convert(element, type, zone);
      if (element != null && result == null) {
        return null;
      }
      converted.add(result);
    }
    return converted;
  }

  private static @Nullable Long integer(Object value, long least, long most) {
    Long whole = Values.integer(value);
    return whole != null && whole >= least && whole <= most ? whole : null;
  }

  private static @Nullable Double real(Object value, Type type) {
    Number number = Values.exactNumber(value);
    if (number == null) {
      return null;
    }
    // By way of its text, so that the float 0.1 prints as 0.1.
    return type == BasicType.FLOAT
        ? Double.parseDouble(Float.toString(number.floatValue()))
        : number.doubleValue();
  }

  private static @Nullable LocalDate date(Object value, ZoneId zone) {
    LocalDateTime time = Times.read(value, Times.isDateOnly(value) ? ZoneOffset.UTC : zone);
    return time == null ? null : time.toLocalDate();
  }
}
