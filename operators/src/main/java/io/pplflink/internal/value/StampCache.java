package io.pplflink.internal.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the event times of a log, whose ISO 8601 stamps mostly differ from the one before only in
 * their seconds. For one thread.
 */
public final class StampCache {
  private static final Pattern ISO =
      Pattern.compile(
          "2\\d{3}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:[0-5]\\d(\\.\\d{1,9})?(Z|[-+]\\d\\d:?\\d\\d|)");
  private static final int SECONDS_AT = "2026-03-01T10:00:".length();
  private static final int LEARNED_EVERY = 8;

  /** What {@link #millis} gives for a stamp that must be read in full. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  private String minute = "";
  private String offset = "";
  private int length = -1;
  private long minuteMillis;
  private int misses;

  /**
   * Epoch milliseconds, if the stamp has the minute, length and offset of the one that is known.
   */
  public long millis(String stamp) {
    if (stamp.length() != length || !stamp.startsWith(minute) || !stamp.endsWith(offset)) {
      return UNKNOWN;
    }
    int within = withinMinute(stamp, length - offset.length());
    return within < 0 ? UNKNOWN : minuteMillis + within;
  }

  /**
   * Shows it a stamp that it did not know. Most are ignored, since a log may have no such order.
   */
  public void learn(String stamp, long millis) {
    if (misses++ % LEARNED_EVERY == 0) {
      Matcher iso = ISO.matcher(stamp);
      if (iso.matches()) {
        minute = stamp.substring(0, SECONDS_AT);
        offset = iso.group(2);
        length = stamp.length();
        minuteMillis = millis - withinMinute(stamp, iso.start(2));
      }
    }
  }

  /** The milliseconds in {@code 05} or {@code 05.25}; negative for anything else. */
  private static int withinMinute(String stamp, int end) {
    int millis = 0;
    int weight = 10_000;
    for (int at = SECONDS_AT; at < end; at++) {
      char next = stamp.charAt(at);
      if (at == SECONDS_AT + 2 ? next != '.' : next < '0' || next > '9') {
        return -1;
      } else if (next != '.') {
        millis += (next - '0') * weight;
        weight /= 10;
      }
    }
    return millis < 60_000 ? millis : -1;
  }
}
