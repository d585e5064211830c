package io.pplflink.internal.function.catalog;

import io.pplflink.internal.expression.Arithmetic;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Ip;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Java types of parameters and results that stand for plain values. */
public enum ValueKind {
  TEXT("text", BasicType.STRING, String.class, String.class),
  INTEGER("integer", BasicType.BIGINT, long.class, Long.class),
  SMALL_INTEGER("integer", BasicType.INT, int.class, Integer.class),
  REAL("number", BasicType.DOUBLE, double.class, Double.class),
  /** A {@code Long} or a {@code Double}. */
  NUMBER("number", BasicType.ANY, Number.class, Number.class),
  TRUTH("boolean", BasicType.BOOLEAN, boolean.class, Boolean.class),
  TIMESTAMP("timestamp", BasicType.TIMESTAMP, LocalDateTime.class, LocalDateTime.class),
  DATE("date", BasicType.DATE, LocalDate.class, LocalDate.class),
  TIME("time", BasicType.TIME, LocalTime.class, LocalTime.class),
  INTERVAL("interval", BasicType.INTERVAL, Interval.class, Interval.class),
  ADDRESS("ip", BasicType.IP, Ip.class, Ip.class),
  /** A lone value is an array of one element, since logs leave out the brackets around it. */
  ARRAY("array", new ArrayType(BasicType.ANY), List.class, List.class),
  ANY("any", BasicType.ANY, Object.class, Object.class);

  /** The cost of a conversion that cannot be made. */
  static final int IMPOSSIBLE = 1 << 20;

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // Types are records and enums.
  private final Type type;

  private final Class<?> plain;
  private final Class<?> boxed;

  ValueKind(String label, Type type, Class<?> plain, Class<?> boxed) {
    this.label = label;
    this.type = type;
    this.plain = plain;
    this.boxed = boxed;
  }

  static @Nullable ValueKind of(Class<?> javaType) {
    for (ValueKind kind : values()) {
      if (kind.plain == javaType || kind.boxed == javaType) {
        return kind;
      }
    }
    return null;
  }

  /** The name that signatures show. */
  String label() {
    return label;
  }

  Type type() {
    return type;
  }

  /**
   * How far an argument of this type is from the kind. Of several times, a timestamp is nearest.
   */
  int cost(Type given) {
    if (given.equals(type) && !given.isUnknown()) {
      return 0;
    }
    boolean possible =
        given.isUnknown()
            || switch (this) {
              case TEXT -> !given.mayHaveChildren();
              case INTEGER, SMALL_INTEGER, REAL, NUMBER -> Arithmetic.takes(given);
              case TIMESTAMP, DATE, TIME -> given.isTemporal() || Arithmetic.takes(given);
              case TRUTH, ADDRESS -> given == BasicType.STRING;
              case INTERVAL -> false;
              case ARRAY, ANY -> true;
            };
    return !possible ? IMPOSSIBLE : this == DATE || this == TIME || this == INTERVAL ? 2 : 1;
  }

  /** The value as the Java type, or null if it does not fit. */
  @Nullable Object read(Object value) {
    return switch (this) {
      case TEXT -> Values.scalarText(value);
      case INTEGER -> Values.integer(value);
      case SMALL_INTEGER -> {
        Long whole = Values.integer(value);
        yield whole != null && whole == whole.intValue() ? whole.intValue() : null;
      }
      case REAL -> {
        Number number = Values.number(value);
        yield number == null ? null : number.doubleValue();
      }
      case NUMBER -> Values.number(value);
      case TRUTH -> Values.truth(value);
      case TIMESTAMP -> Casts.timestamp(value);
      case DATE -> {
        LocalDateTime time = Casts.timestamp(value);
        yield time == null ? null : time.toLocalDate();
      }
      case TIME -> Times.readTimeOfDay(value);
      case INTERVAL -> value instanceof Interval ? value : null;
      case ADDRESS -> Values.ip(value);
      case ARRAY -> Values.elements(value);
      case ANY -> value;
    };
  }
}
