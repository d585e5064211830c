package io.pplflink.internal.value;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * ASCII letters, digits and underscores that a value must hold, in either case. It rules out JSON
 * by its bytes, and says "perhaps" wherever an escape or another alphabet could spell it.
 */
public final class SoughtText implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;

  /** Set in a lower-case letter, and clear in its capital. */
  private static final int CASE_BIT = 0x20;

  private static final byte ESCAPE = 0x1b;
  private static final Pattern RUN = Pattern.compile("[a-z0-9_]+");
  private static final Pattern IN_NUMBER = Pattern.compile("\\d*e?\\d*");

  private final byte[] folded;
  private final boolean mayBeInNumber;

  private SoughtText(String text) {
    folded = text.getBytes(US_ASCII);
    for (int i = 0; i < folded.length; i++) {
      folded[i] |= CASE_BIT;
    }
    mayBeInNumber = IN_NUMBER.matcher(text).matches() || "infinity".contains(text);
  }

  /** The longest run of such characters in a text that is in lower case; null if there is none. */
  public static @Nullable SoughtText longestIn(String text) {
    String longest = "";
    for (Matcher run = RUN.matcher(text); run.find(); ) {
      longest = run.group().length() > longest.length() ? run.group() : longest;
    }
    return longest.isEmpty() ? null : new SoughtText(longest);
  }

  public int length() {
    return folded.length;
  }

  /** Whether it is a part of some ASCII text. */
  public boolean isIn(String text) {
    byte[] bytes = Arrays.copyOf(text.getBytes(US_ASCII), text.length() + ByteSearch.PADDING);
    return mayBeIn(bytes, 0, text.length());
  }

  /** Whether it can be in the text of a number, which is not always how JSON spells that. */
  public boolean mayBeInNumber() {
    return mayBeInNumber;
  }

  /**
   * False only if no text in this valid JSON holds it, once it is in lower case and has lost its
   * colour codes. The array must have {@link ByteSearch#PADDING} after the range.
   */
  public boolean mayBeIn(byte[] json, int from, int to) {
    for (int at = nextOfNote(json, from, to); at < to; at = nextOfNote(json, at + 1, to)) {
      if (mayStartAt(json, at, to)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The first index at which the text may start, or that has a backslash or a byte that is not
   * printable ASCII. If there is none before {@code to}, it is that or a later one.
   */
  public int nextOfNote(byte[] json, int from, int to) {
    int last = Math.min(folded.length - 1, Long.BYTES - 1);
    long firsts = folded[0] * ONES;
    long lasts = folded[last] * ONES;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = ByteWords.get(json, at);
      long differences =
          ((word | CASE_BIT * ONES) ^ firsts)
              | ((ByteWords.get(json, at + last) | CASE_BIT * ONES) ^ lasts);
      long unusual = (word - ' ' * ONES) | word | ((word ^ ('\\' * ONES)) - ONES);
      long marks = (unusual | ((differences - ONES) & ~differences)) & HIGH_BITS;
      if (marks != 0) {
        return at + ByteSearch.firstMarked(marks);
      }
    }
    return to;
  }

  /** Whether the text starts here, or a character does that could be a part of it in disguise. */
  public boolean mayStartAt(byte[] json, int at, int to) {
    if (json[at] == ESCAPE) {
      // A colour code in the text before the JSON.
      return true;
    } else if (json[at] == '\\') {
      return json[at + 1] == 'u' && to - at > 5 && isSuspect(json, at + 2);
    } else if (json[at] < 0) {
      // The four characters outside ASCII whose other case is in it.
      return (json[at] == (byte) 0xC4 && (json[at + 1] | 1) == (byte) 0xB1)
          || (json[at] == (byte) 0xC5 && json[at + 1] == (byte) 0xBF)
          || (json[at] == (byte) 0xE2
              && json[at + 1] == (byte) 0x84
              && json[at + 2] == (byte) 0xAA);
    }
    int same = 0;
    while (same < folded.length && at + same < to && (json[at + same] | CASE_BIT) == folded[same]) {
      same++;
    }
    return same == folded.length;
  }

  /** Whether four hexadecimal digits stand for ASCII, or for one of those four characters. */
  private static boolean isSuspect(byte[] json, int at) {
    int code = 0;
    for (int i = at; i < at + 4; i++) {
      code = code << 4 | Character.digit(json[i], 16);
    }
    return code < 0x80 || (code | 1) == 0x131 || code == 0x17F || code == 0x212A;
  }
}
