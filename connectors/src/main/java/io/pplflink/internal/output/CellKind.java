package io.pplflink.internal.output;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a value other than null is. Savepoints hold sets of these, so new ones go at the end. */
public enum CellKind {
  BOOLEAN,
  /** An integer that a double holds exactly too. */
  INTEGER,
  /** Any other that a long holds. */
  LONG_INTEGER,
  /** One that no long holds. */
  BIG_INTEGER,
  DOUBLE,
  TEXT,
  TIMESTAMP,
  DATE,
  TIME,
  IP,
  INTERVAL,
  ARRAY,
  OBJECT;

  private static final long MOST_EXACT = 1L << 53;
  private static final int DIGITS_THAT_FIT_A_DOUBLE = 15;

  /** The {@link #bit} of a value, which may be raw; 0 for null. */
  public static int bitOf(@Nullable Object value) {
    return value == null ? 0 : of(value).bit();
  }

  /** The kind of a value, which may be raw. */
  public static CellKind of(Object value) {
    if (value instanceof String) {
      return TEXT;
    } else if (value instanceof RawJson raw) {
      return switch (raw.firstByte()) {
        case '"' -> TEXT;
        case '{' -> OBJECT;
        case '[' -> ARRAY;
        default -> of(requireNonNull(raw.build()));
      };
    } else if (value instanceof LocalDateTime) {
      return TIMESTAMP;
    } else if (value instanceof Long whole) {
      return whole >= -MOST_EXACT && whole <= MOST_EXACT ? INTEGER : LONG_INTEGER;
    } else if (value instanceof Number) {
      return value instanceof Double ? DOUBLE : BIG_INTEGER;
    } else if (!(Values.typeOf(value) instanceof BasicType type)) {
      return ARRAY;
    } else {
      return switch (type) {
        case BOOLEAN -> BOOLEAN;
        case DATE -> DATE;
        case TIME -> TIME;
        case IP -> IP;
        case INTERVAL -> INTERVAL;
        default -> OBJECT;
      };
    }
  }

  /** As {@link #of}, without building the value: its JSON is the end of {@code out}. */
  public static CellKind ofWritten(RawJson raw, ByteWriter out, int start) {
    byte[] bytes = out.buffer();
    byte first = raw.firstByte();
    if (first == '"') {
      return TEXT;
    } else if (first == '{' || first == '[' || bytes[start] == '"') {
      return of(raw);
    } else if (first > '9') {
      return BOOLEAN;
    }
    for (int at = start; at < out.length(); at++) {
      if (bytes[at] == '.') {
        return DOUBLE;
      }
    }
    return out.length() - start <= DIGITS_THAT_FIT_A_DOUBLE ? INTEGER : of(raw);
  }

  public static Set<CellKind> setOf(int bits) {
    Set<CellKind> kinds = EnumSet.allOf(CellKind.class);
    kinds.removeIf(kind -> (bits & kind.bit()) == 0);
    return kinds;
  }

  /** Stands for it in a set of kinds. */
  @SuppressWarnings("EnumOrdinal") // The order is part of the format.
  public int bit() {
    return 1 << ordinal();
  }

  public Type type() {
    return switch (this) {
      case BOOLEAN -> BasicType.BOOLEAN;
      case INTEGER, LONG_INTEGER, BIG_INTEGER -> BasicType.BIGINT;
      case DOUBLE -> BasicType.DOUBLE;
      case TEXT -> BasicType.STRING;
      case TIMESTAMP -> BasicType.TIMESTAMP;
      case DATE -> BasicType.DATE;
      case TIME -> BasicType.TIME;
      case IP -> BasicType.IP;
      case INTERVAL -> BasicType.INTERVAL;
      case ARRAY -> new ArrayType(BasicType.ANY);
      case OBJECT -> BasicType.STRUCT;
    };
  }
}
