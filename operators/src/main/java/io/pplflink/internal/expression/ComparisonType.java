package io.pplflink.internal.expression;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.NaturalOrder;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the two sides of a comparison are read as. What the plan knows about them decides. */
enum ComparisonType {
  NUMBER("a number"),
  TIMESTAMP("a time"),
  TIME_OF_DAY("a time of day"),
  ADDRESS("an IP address"),
  TRUTH("true or false"),
  TEXT("text"),
  EXTRACTED_TEXT("text"),
  KEY("a value");

  private final String needed;

  ComparisonType(String needed) {
    this.needed = needed;
  }

  /** Fails if no values of these types can be compared. */
  static ComparisonType of(Expr left, Expr right) {
    Type a = left.type().innermost();
    Type b = right.type().innermost();
    ComparisonType scale = isDateLiteral(left) || isDateLiteral(right) ? TIMESTAMP : ofTypes(a, b);
    if (!scale.takes(a)
        || !scale.takes(b)
        || (scale == KEY && !a.isUnknown() && !b.isUnknown() && !areAlike(a, b))) {
      throw PplException.semantic(
              "cannot compare " + left.type().describe() + " with " + right.type().describe())
          .withHint("convert one side with cast(... as ...)");
    }
    return scale;
  }

  /** The same for a test of which side is greater. */
  static ComparisonType ofOrder(Expr left, Expr right) {
    ComparisonType scale = of(left, right);
    return (scale == TEXT || scale == KEY) && (left.isExtracted() || right.isExtracted())
        ? EXTRACTED_TEXT
        : scale;
  }

  String needed() {
    return needed;
  }

  /** The value on this scale, or null if it has no place there. */
  @Nullable Object read(Object value) {
    return switch (this) {
      case NUMBER -> Values.exactNumber(value);
      case TIMESTAMP -> Casts.timestamp(value);
      case TIME_OF_DAY -> Times.readTimeOfDay(value);
      case ADDRESS -> Values.ip(value);
      case TRUTH -> Values.truth(value);
      case TEXT, EXTRACTED_TEXT, KEY -> value;
    };
  }

  /** Compares two values that were {@link #read}. */
  int compare(Object a, Object b) {
    if (a instanceof LocalDateTime first && b instanceof LocalDateTime second) {
      return first.compareTo(second);
    } else if (this == EXTRACTED_TEXT) {
      return NaturalOrder.compare(a, b);
    }
    return Keys.compare(a, b, this == TEXT ? BasicType.STRING : BasicType.ANY);
  }

  private static ComparisonType ofTypes(Type a, Type b) {
    if (hasDate(a) || hasDate(b)) {
      return TIMESTAMP;
    } else if (a == BasicType.TIME || b == BasicType.TIME) {
      return TIME_OF_DAY;
    } else if (a.isNumber() || b.isNumber()) {
      return NUMBER;
    } else if (a == BasicType.IP || b == BasicType.IP) {
      return ADDRESS;
    } else if (a.isUnknown() || b.isUnknown()) {
      return KEY;
    } else if (a == BasicType.BOOLEAN || b == BasicType.BOOLEAN) {
      return TRUTH;
    }
    return a == BasicType.STRING && b == BasicType.STRING ? TEXT : KEY;
  }

  private boolean takes(Type type) {
    return type.isUnknown()
        || type == BasicType.STRING
        || switch (this) {
          case NUMBER -> type.isNumber();
          case TIMESTAMP -> type.isNumber() || type.isTemporal();
          case TIME_OF_DAY -> type.isTemporal();
          case ADDRESS -> type == BasicType.IP;
          case TRUTH -> type == BasicType.BOOLEAN;
          case TEXT, EXTRACTED_TEXT, KEY -> type != BasicType.INTERVAL;
        };
  }

  /** Rows are alike if they are as long, and each pair of their fields can be compared. */
  private static boolean areAlike(Type a, Type b) {
    if (a instanceof TupleType first && b instanceof TupleType second) {
      return first.members().size() == second.members().size()
          && IntStream.range(0, first.members().size())
              .allMatch(i -> areAlike(first.members().get(i), second.members().get(i)));
    }
    return a.equals(b)
        || a.isUnknown()
        || b.isUnknown()
        || (a.isNumber() && b.isNumber())
        || (a.label().equals(b.label()) && (a == BasicType.STRUCT || b == BasicType.STRUCT));
  }

  /** Whether a comparison with this side is one of times. */
  static boolean isTime(Expr side) {
    return side.type().innermost().isTemporal() || isDateLiteral(side);
  }

  private static boolean hasDate(Type type) {
    return type == BasicType.TIMESTAMP || type == BasicType.DATE;
  }

  private static boolean isDateLiteral(Expr side) {
    return side instanceof Constant constant
        && constant.value() instanceof String text
        && Times.isWrittenAsDate(text);
  }
}
