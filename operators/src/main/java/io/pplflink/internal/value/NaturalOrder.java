package io.pplflink.internal.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order of text that a pattern has extracted. Decimals are in the order of their values, and
 * stand together where digits do in the order of text: after {@code ""} and {@code "-"}, and before
 * words.
 */
public final class NaturalOrder {
  private NaturalOrder() {}

  /** A value whose {@link Keys key} has this order. */
  public static @Nullable Object sortKey(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream().map(NaturalOrder::sortKey).toList();
    } else if (value == null) {
      return null;
    }
    Number number = decimal(value);
    String text = Values.text(value);
    // No other text is read as a number, since it starts with a space.
    return List.of(
        number != null ? 1L : text.compareTo("0") < 0 ? 0L : 2L,
        number == null ? 0L : number,
        " " + text);
  }

  /** As {@link #sortKey} orders them, but that "7" and "007" are equal. */
  public static int compare(Object a, Object b) {
    Number x = decimal(a);
    Number y = decimal(b);
    return x != null && y != null ? Numbers.compare(x, y) : Keys.compare(sortKey(a), sortKey(b));
  }

  /** An exponent is left out, since {@code 12e45} is more often a part of an id. */
  private static @Nullable Number decimal(Object value) {
    return value instanceof String text && (text.indexOf('e') >= 0 || text.indexOf('E') >= 0)
        ? null
        : Values.exactNumber(value);
  }
}
