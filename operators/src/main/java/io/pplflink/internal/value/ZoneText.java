package io.pplflink.internal.value;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the zone after a time of day: an offset, an abbreviation or a region. */
final class ZoneText {
  private ZoneText() {}

  /** The zone that the text names here, or null. The source's zone settles an abbreviation. */
  static @Nullable ZoneId read(TextCursor text, LocalDateTime local, ZoneId sourceZone) {
    if (isSign(text)) {
      return offset(text, 2);
    } else if (text.peek(1) == 0 && text.skipOneOf("Zz")) {
      return ZoneOffset.UTC;
    }
    int start = text.position();
    String name = text.word();
    if (text.peek() == '/') {
      while (text.isLetter() || text.isDigit() || "/_+-".indexOf(text.peek()) >= 0) {
        text.skip(text.peek());
      }
      return Regions.ALL.contains(text.since(start)) ? ZoneId.of(text.since(start)) : null;
    }
    return switch (name) {
      case "Z", "z" -> ZoneOffset.UTC;
      case "UTC", "GMT", "utc", "gmt" -> isSign(text) ? offset(text, 1) : ZoneOffset.UTC;
      default -> ZoneAbbreviations.offset(name, local, sourceZone);
    };
  }

  /** Whether what is left only repeats the zone, or is Go's reading of the monotonic clock. */
  static boolean isOnlyRemarks(TextCursor text) {
    text.skipSpaces();
    if (text.peek() == '[' || text.peek() == '(') {
      return text.rest().endsWith(text.peek() == '[' ? "]" : ")");
    } else if (isSign(text)) {
      // Go's name for a zone that has no abbreviation.
      if (offset(text, 2) == null) {
        return false;
      }
    } else {
      while (text.peek() >= 'A' && text.peek() <= 'Z') {
        text.skip(text.peek());
      }
    }
    text.skipSpaces();
    return text.atEnd() || (text.skip("m=") && Numbers.parse(text.rest()) != null);
  }

  private static boolean isSign(TextCursor text) {
    return text.peek() == '+' || text.peek() == '-';
  }

  /** After {@code GMT}, the hours may have one digit. */
  private static @Nullable ZoneOffset offset(TextCursor text, int fewestDigits) {
    int sign = text.peek() == '-' ? -1 : 1;
    text.skip(text.peek());
    int hours = text.number(fewestDigits, 2);
    int minutes = text.skip(':') || text.isDigit() ? text.number(2, 2) : 0;
    return hours < 0 || minutes < 0 || minutes > 59 || hours * 60 + minutes > 18 * 60
        ? null
        : ZoneOffset.ofTotalSeconds(sign * (hours * 3600 + minutes * 60));
  }

  /** Loaded when a stamp first names a region, since it takes a while. */
  private static final class Regions {
    static final Set<String> ALL = Set.copyOf(ZoneId.getAvailableZoneIds());
  }
}
