package io.pplflink.internal.format.log;

import io.pplflink.internal.runtime.metrics.Notices;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the stamp of a line. */
public final class Stamps {
  /** For telling whether a line has a stamp, when its time does not matter. */
  public static final Stamps ANY = new Stamps(StampRules.DEFAULT, ZoneOffset.UTC, false);

  /** A stamp is near the start if it starts within both of these. */
  private static final int MOST_WORDS = 6;

  private static final int MOST_CHARACTERS = 128;

  private static final int LONGEST_NAMES = "Wednesday, September  1".length();
  private static final long YEAR_2001_IN_SECONDS = 1_000_000_000;
  private static final long YEAR_IN_SECONDS = 366 * 86_400;
  private static final List<String> KEYS_OF_A_STAMP =
      List.of("time=", "timestamp=", "ts=", "date=");

  private final StampRules rules;
  private final ZoneId zone;
  private boolean warns;

  public Stamps(StampRules rules, ZoneId zone) {
    this(rules, zone, true);
  }

  private Stamps(StampRules rules, ZoneId zone, boolean warns) {
    this.rules = rules;
    this.zone = zone;
    this.warns = warns;
  }

  /** The date and time that start at this very index. */
  public @Nullable Stamp at(String line, int start) {
    var reader = new StampReader(line, start, rules, zone);
    Stamp stamp = reader.read();
    if (stamp != null && warns && reader.doubt() != null) {
      warns = false;
      Notices.warn("the stamp '" + line.substring(start, stamp.end()) + "' " + reader.doubt());
    }
    return stamp;
  }

  /** The first stamp at or near the start. A date that is written out beats epoch seconds. */
  public @Nullable Stamp find(String line) {
    Stamp epoch = null;
    int words = 0;
    // An indented line is the rest of another, so a time inside it is not its own.
    int mostWords = Cursor.charAt(line, 0) <= ' ' ? 1 : MOST_WORDS;
    char previous = ' ';
    for (int at = 0; at < Math.min(line.length(), MOST_CHARACTERS); previous = line.charAt(at++)) {
      char next = line.charAt(at);
      words += previous <= ' ' && next > ' ' ? 1 : 0;
      if (words > mostWords || (next == '{' && at > 0)) {
        break;
      } else if (mayStart(line, at) && canStart(line, at, previous)) {
        Stamp stamp = at(line, at);
        if (stamp != null) {
          return stamp;
        }
        stamp = epoch == null ? epochAt(line, at) : null;
        if (stamp != null && isFollowedByDate(line, stamp.end())) {
          return stamp;
        } else if (stamp != null && (words == 1 || Cursor.isDigit(line.charAt(0)))) {
          epoch = stamp;
        }
      }
    }
    return epoch;
  }

  /**
   * Rules out most words at little cost: the name of a month or a day has a digit soon after it.
   */
  private static boolean mayStart(String line, int at) {
    char first = line.charAt(at);
    if (!Cursor.isLetter(first) || Cursor.isLetter(Cursor.charAt(line, at - 1))) {
      return Cursor.isDigit(first);
    }
    for (int next = at + 3; next < Math.min(line.length(), at + LONGEST_NAMES); next++) {
      if (Cursor.isDigit(line.charAt(next))) {
        return true;
      }
    }
    return false;
  }

  private static boolean canStart(String line, int at, char previous) {
    return switch (previous) {
      case ' ', '\t', '[', '(', '<', '>', '|', ',', ';', '*' -> true;
      case '"' -> at == 1 || followsKey(line, at - 1);
      case '=' -> followsKey(line, at);
      case ':' ->
          !Cursor.isDigit(Cursor.charAt(line, at - 2))
              || (line.charAt(0) == '[' && Cursor.charAt(line, at + 4) == '/');
      default -> false;
    };
  }

  private static boolean followsKey(String line, int at) {
    for (String key : KEYS_OF_A_STAMP) {
      if (line.startsWith(key, at - key.length())
          && Cursor.charAt(line, at - key.length() - 1) <= ' ') {
        return true;
      }
    }
    return false;
  }

  /** Seconds or milliseconds, from 2001 to a year from now. */
  private static @Nullable Stamp epochAt(String line, int start) {
    var in = new Cursor(line, start);
    int digits = in.digitsAhead();
    if (digits != 10 && digits != 13) {
      return null;
    }
    long seconds = in.number(5, 5) * 100_000L + in.number(5, 5);
    int nanos = 0;
    if (digits == 13 || (Cursor.isDigit(in.peek(1)) && in.skip('.'))) {
      for (int weight = 100_000_000; Cursor.isDigit(in.peek()); weight /= 10) {
        nanos += in.number(1, 1) * weight;
      }
    }
    boolean plausible =
        seconds >= YEAR_2001_IN_SECONDS
            && seconds < System.currentTimeMillis() / 1000 + YEAR_IN_SECONDS
            && (in.peek() <= ' ' || "]|:,;)".indexOf(in.peek()) >= 0);
    return plausible
        ? new Stamp(
            LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC), start, in.at(), true)
        : null;
  }

  /** As in the logs of supercomputers: {@code 1772359201 2026.03.01}. */
  private static boolean isFollowedByDate(String line, int at) {
    var in = new Cursor(line, at);
    return in.skip(' ')
        && in.digitsAhead() == 4
        && in.peek(4) == '.'
        && in.peek(7) == '.'
        && in.peek(10) == ' ';
  }
}
