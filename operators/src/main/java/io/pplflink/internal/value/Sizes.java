package io.pplflink.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads sizes of data as programs print them. */
public final class Sizes {
  /** No longer text is a size. */
  public static final int LONGEST = 100;

  private static final String PREFIXES = "kmgtpe";
  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}(?:,\\d{3})++(?![\\d,])");

  private Sizes() {}

  /** The whole bytes in {@code 1.5 MiB}, {@code 2GB}, {@code 512k} or a number; else null. */
  public static @Nullable Long bytes(Object value) {
    String written = Values.scalarText(value);
    if (written == null || written.length() > LONGEST) {
      return null;
    }
    String bare = written.strip();
    var text = new TextCursor(THOUSANDS.matcher(bare).lookingAt() ? bare.replace(",", "") : bare);
    boolean negative = text.skip('-');
    BigDecimal amount = Durations.amount(text);
    text.skipSpaces();
    String name = text.rest();
    // In 100Mb the small b means bits.
    BigDecimal unit = name.matches("[KMGTPE]i?b") ? null : unit(name.toLowerCase(Locale.ROOT));
    if (amount == null || unit == null) {
      return null;
    }
    BigInteger bytes = amount.multiply(unit).setScale(0, RoundingMode.HALF_UP).toBigInteger();
    return bytes.bitLength() < Long.SIZE ? (Long) ((negative ? -1 : 1) * bytes.longValue()) : null;
  }

  private static @Nullable BigDecimal unit(String name) {
    if (name.isEmpty() || name.equals("b") || name.equals("byte") || name.equals("bytes")) {
      return BigDecimal.ONE;
    }
    int power = PREFIXES.indexOf(name.charAt(0)) + 1;
    int base =
        switch (name.substring(1)) {
          case "b", "bytes" -> 1000;
          case "", "i", "ib" -> 1024;
          default -> 0;
        };
    return power == 0 || base == 0 ? null : BigDecimal.valueOf(base).pow(power);
  }
}
