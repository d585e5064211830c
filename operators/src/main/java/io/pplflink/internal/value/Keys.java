package io.pplflink.internal.value;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Type;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The order-preserving bytes by which values are grouped, joined and sorted. Compared as unsigned
 * bytes, keys sort null, booleans, numbers, times, addresses, text, arrays, objects. No key is the
 * beginning of another, so keys can be joined end to end. State is keyed by them, so they never
 * change.
 */
public final class Keys {
  private static final int END = 0;
  private static final int NULL = 0x10;
  private static final int FALSE = 0x20;
  private static final int TRUE = 0x21;
  private static final int NUMBER = 0x30;
  private static final int TIMESTAMP = 0x40;
  private static final int TIME = 0x41;
  private static final int IP = 0x48;
  private static final int TEXT = 0x50;
  private static final int ARRAY = 0x60;
  private static final int OBJECT = 0x70;
  private static final int ZERO_LENGTH = 0x80;

  private Keys() {}

  /** The key of a dynamic value, in which {@code 200}, {@code 200.0} and {@code "200"} agree. */
  public static byte[] of(@Nullable Object value) {
    var out = new ByteWriter();
    write(out, value);
    return out.toArray();
  }

  /** Compares two dynamic values as their keys compare. */
  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Number x && b instanceof Number y) {
      return Numbers.compare(x, y);
    } else if (a instanceof String x
        && b instanceof String y
        && Numbers.parseAsPrinted(x) == null
        && Numbers.parseAsPrinted(y) == null) {
      return Names.ORDER.compare(x, y);
    }
    return Arrays.compareUnsigned(of(a), of(b));
  }

  /** Compares two values of a column of this type. */
  public static int compare(@Nullable Object a, @Nullable Object b, Type type) {
    return type == BasicType.STRING && a instanceof String x && b instanceof String y
        ? Names.ORDER.compare(x, y)
        : compare(a, b);
  }

  /** True only if no other value has this one's key. */
  public static boolean isOnlySpelling(@Nullable Object value) {
    return value == null
        || value instanceof Boolean
        || (value instanceof String text && !Numbers.startsAsPrinted(text));
  }

  /**
   * Which of two values with one key stands for both: an integer before a double before text. The
   * choice does not depend on which came first.
   */
  public static @Nullable Object preferred(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null || a.equals(b)) {
      return a;
    }
    int byKind = rank(a) - rank(b);
    return (byKind != 0 ? byKind : Values.text(a).compareTo(Values.text(b))) <= 0 ? a : b;
  }

  /** Writes the key of a value in a column of this type: static text is never a number. */
  public static void write(ByteWriter out, @Nullable Object value, Type type) {
    if (type == BasicType.STRING && value instanceof String text) {
      writeText(out, text);
    } else {
      write(out, value);
    }
  }

  public static void write(ByteWriter out, @Nullable Object value) {
    if (value == null || value == MISSING) {
      out.write(NULL);
    } else if (value instanceof String text) {
      Number number = Numbers.parseAsPrinted(text);
      if (number == null) {
        writeText(out, text);
      } else {
        writeNumber(out, number);
      }
    } else if (value instanceof Number number) {
      writeNumber(out, number);
    } else if (value instanceof Boolean truth) {
      out.write(truth ? TRUE : FALSE);
    } else if (value instanceof LocalDateTime time) {
      writeTime(out, time);
    } else if (value instanceof List<?> elements) {
      out.write(ARRAY);
      elements.forEach(element -> write(out, element));
      out.write(END);
    } else if (value instanceof Map<?, ?> members) {
      out.write(OBJECT);
      for (String name :
          members.keySet().stream().map(String.class::cast).sorted(Names.ORDER).toList()) {
        writeText(out, name);
        write(out, members.get(name));
      }
      out.write(END);
    } else {
      writeRare(out, value);
    }
  }

  /** A signed integer in as few bytes as keep its order: a position, a time, a count. */
  public static void writeInteger(ByteWriter out, long value) {
    int size = sizeOf(value);
    out.write(firstByte(value, size));
    out.writeLong(value << (Long.SIZE - size * Byte.SIZE));
    out.truncate(out.length() - Long.BYTES + size);
  }

  /** What {@link #writeInteger} writes for each. */
  public static byte[] ofIntegers(long... values) {
    int length = 0;
    for (long value : values) {
      length += 1 + sizeOf(value);
    }
    byte[] key = new byte[length];
    int at = 0;
    for (long value : values) {
      at += putInteger(key, at, value);
    }
    return key;
  }

  private static int putInteger(byte[] target, int at, long value) {
    int size = sizeOf(value);
    target[at] = (byte) firstByte(value, size);
    for (int i = 1; i <= size; i++) {
      target[at + i] = (byte) (value >>> ((size - i) * Byte.SIZE));
    }
    return 1 + size;
  }

  private static int firstByte(long value, int size) {
    return value < 0 ? ZERO_LENGTH - 1 - size : ZERO_LENGTH + size;
  }

  private static int sizeOf(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value) + 7) / Byte.SIZE;
  }

  /** Reads what {@link #writeInteger} wrote. */
  public static long readInteger(ByteBuffer in) {
    int first = in.get() & 0xFF;
    boolean negative = first < ZERO_LENGTH;
    long value = negative ? -1 : 0;
    for (int size = negative ? ZERO_LENGTH - 1 - first : first - ZERO_LENGTH; size > 0; size--) {
      value = value << Byte.SIZE | (in.get() & 0xFF);
    }
    return value;
  }

  private static void writeRare(ByteWriter out, Object value) {
    LocalDateTime time = Times.read(value);
    if (time != null) {
      writeTime(out, time);
    } else if (value instanceof LocalTime clock) {
      out.write(TIME);
      writeInteger(out, clock.toNanoOfDay());
    } else if (value instanceof Ip ip) {
      out.write(IP);
      out.write(ip.bytes());
    } else {
      writeText(out, Values.text(value));
    }
  }

  private static void writeTime(ByteWriter out, LocalDateTime time) {
    out.write(TIMESTAMP);
    writeInteger(out, time.toLocalDate().toEpochDay());
    writeInteger(out, time.toLocalTime().toNanoOfDay());
  }

  private static void writeText(ByteWriter out, String text) {
    out.write(TEXT);
    // UTF-8 never uses 0xFF, so adding one to every byte frees zero to mark the end.
    if (!writeAscii(out, text)) {
      byte[] bytes = text.getBytes(UTF_8);
      for (int i = 0; i < bytes.length; i++) {
        bytes[i]++;
      }
      out.write(bytes);
    }
    out.write(END);
  }

  /** False, with nothing written, unless the text is ASCII. */
  private static boolean writeAscii(ByteWriter out, String text) {
    out.reserve(text.length());
    byte[] bytes = out.buffer();
    int start = out.length();
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      bits |= character;
      bytes[start + i] = (byte) (character + 1);
    }
    out.advance(bits < 0x80 ? text.length() : 0);
    return bits < 0x80;
  }

  /** The nearest double, then for a large integer what that double misses. */
  private static void writeNumber(ByteWriter out, Number number) {
    double near = number.doubleValue() + 0.0;
    long bits = Double.doubleToLongBits(near);
    out.write(NUMBER);
    out.writeLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
    if (!Numbers.isExact(near)) {
      BigInteger error = Numbers.roundingError(number);
      byte[] digits = error.toByteArray();
      writeInteger(out, error.signum() < 0 ? -digits.length : digits.length);
      out.write(digits);
    }
  }

  private static int rank(Object value) {
    return value instanceof Double ? 1 : value instanceof String ? 2 : 0;
  }
}
