package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code cast}, and the conversions that give several expressions one type. */
public final class Casts {
  private Casts() {}

  /** Fails if no value of its type can be converted; one that cannot is null, and is reported. */
  public static Expr cast(Expr value, Type target) {
    if (value.type().equals(target)) {
      return value;
    } else if (!isPossible(value.type(), target)) {
      throw PplException.semantic(
              "cannot cast " + value.type().describe() + " to " + target.describe())
          .withHint(
              value.type().isTemporal() && target.isNumber()
                  ? "unix_timestamp(...) gives a time in seconds"
                  : shapeOf(target));
    }
    return Computed.pure(
        target,
        List.of(value),
        (operands, context) ->
            row -> {
              Object given = operands[0].evaluate(row);
              Object converted = given == null ? null : convert(given, target);
              if (given != null && converted == null) {
                context
                    .errors()
                    .failedConversion("cast", "a value that fits " + target.describe(), given);
              }
              return converted;
            });
  }

  /**
   * The narrowest type that holds values of all these types: the widest number, a timestamp for
   * dates and timestamps, and text for text and other scalars. If there is none, it is {@code any}.
   */
  public static Type common(List<Type> types) {
    List<Type> known = types.stream().filter(type -> type != BasicType.NULL).toList();
    Type either = known.stream().reduce(BasicType.NULL, Type::either);
    if (either != BasicType.ANY || known.stream().anyMatch(Type::mayHaveChildren)) {
      return either;
    } else if (known.stream().allMatch(Type::isNumber)) {
      return BasicType.DOUBLE;
    } else if (known.stream().allMatch(Type::isTemporal)) {
      return BasicType.TIMESTAMP;
    }
    return known.contains(BasicType.STRING) ? BasicType.STRING : BasicType.ANY;
  }

  /** The value in a type that {@link #common} gave for it. */
  public static Expr widen(Expr value, Type common) {
    return common.mayHaveChildren() || common.isInteger() ? value : cast(value, common);
  }

  /** The time that a value stands for, or null. A time of day is today's. */
  public static @Nullable LocalDateTime timestamp(Object value) {
    LocalDateTime time = Times.read(value);
    LocalTime clock = time == null ? Times.readTimeOfDay(value) : null;
    return clock == null ? time : LocalDate.now(ZoneOffset.UTC).atTime(clock);
  }

  /** The value as {@code cast} and {@code tostring} print it. */
  public static String text(Object value) {
    return value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : Values.text(value);
  }

  private static boolean isPossible(Type from, Type to) {
    if (from.isUnknown() || to == BasicType.STRING || to == BasicType.ANY) {
      return true;
    } else if (to instanceof NamedType named) {
      return from instanceof TupleType row
          ? hasShapeOf(row, named)
          : from == BasicType.STRUCT || from instanceof NamedType;
    } else if (from instanceof NamedType && to == BasicType.STRUCT) {
      return true;
    } else if (to instanceof ArrayType array) {
      return isPossible(
          from instanceof ArrayType source ? source.element() : from, array.element());
    } else if (from == BasicType.STRING) {
      return to != BasicType.STRUCT;
    } else if (to.isTemporal()) {
      return from.isTemporal() || from.isNumber();
    }
    return from.equals(to) || (isCountable(from) && isCountable(to));
  }

  private static boolean hasShapeOf(TupleType row, NamedType type) {
    List<Type> members = List.copyOf(type.members().values());
    return members.size() == row.members().size()
        && IntStream.range(0, members.size())
            .allMatch(i -> isPossible(row.members().get(i), members.get(i)));
  }

  private static @Nullable String shapeOf(Type type) {
    return type instanceof NamedType named
        ? named.members().entrySet().stream()
            .map(member -> member.getKey() + " " + member.getValue().describe())
            .collect(Collectors.joining(", ", named.name() + " is (", ")"))
        : null;
  }

  private static boolean isCountable(Type type) {
    return type.isNumber() || type == BasicType.BOOLEAN;
  }

  private static @Nullable Object convert(Object value, Type target) {
    if (target == BasicType.STRING) {
      return text(value);
    } else if (target == BasicType.TIMESTAMP) {
      return timestamp(value);
    }
    Number number = isCountable(target) ? number(value) : null;
    if (number == null) {
      return Conversions.convert(value, target, ZoneOffset.UTC);
    } else if (target == BasicType.BOOLEAN) {
      return number.doubleValue() != 0;
    } else if (target.isInteger() && number instanceof Double real) {
      number = real < 0 ? Math.ceil(real) : Math.floor(real);
    }
    return Conversions.convert(number, target, ZoneOffset.UTC);
  }

  private static @Nullable Number number(Object value) {
    return value instanceof Boolean truth ? (Number) (truth ? 1L : 0L) : Values.exactNumber(value);
  }
}
