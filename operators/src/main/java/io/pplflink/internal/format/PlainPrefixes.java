package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWords;
import io.pplflink.spi.RecordParser;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Knows the texts before JSON that are only a {@code _prefix}, such as the container's name in
 * {@code docker compose logs}. It finds out by showing the parser each new text with a small object
 * after it. For one thread.
 */
final class PlainPrefixes {
  private static final int LONGEST = 256;
  private static final int REMEMBERED_BITS = 10;
  private static final String TRIAL_KEY = "k";

  private final RecordParser parser;
  private final @Nullable Prefix[] remembered = new Prefix[1 << REMEMBERED_BITS];

  /** What stands before an object. */
  static final class Prefix {
    private final byte[] spelling;

    /** The value of {@code _prefix}; null if the text means more than that. */
    final @Nullable String value;

    private Prefix(byte[] spelling, @Nullable String value) {
      this.spelling = spelling;
      this.value = value;
    }

    int length() {
      return spelling.length;
    }
  }

  /** The parser must keep no state, and must not judge a line by what is inside its object. */
  PlainPrefixes(RecordParser parser) {
    this.parser = parser;
  }

  /** Null unless the line that starts here has a plain prefix. */
  @Nullable Prefix at(byte[] bytes, int from) {
    int brace = firstBrace(bytes, from);
    if (brace == from || bytes[brace + 1] != '"') {
      return null;
    }
    int place = (int) (ByteSearch.hash(bytes, from, brace) >>> -REMEMBERED_BITS);
    Prefix prefix = remembered[place];
    if (prefix == null || !Arrays.equals(prefix.spelling, 0, prefix.length(), bytes, from, brace)) {
      if (!mayBePlain(bytes, from, brace)) {
        return null;
      }
      prefix = learn(Arrays.copyOfRange(bytes, from, brace));
      remembered[place] = prefix;
    }
    return prefix.value == null ? null : prefix;
  }

  /** The line's start if it has none soon enough. */
  private static int firstBrace(byte[] bytes, int from) {
    for (int at = from; at < from + LONGEST; at += Long.BYTES) {
      long word = ByteWords.get(bytes, at);
      long marks =
          ByteSearch.marks(word, '{') | ByteSearch.marks(word, '\n') | ByteSearch.marks(word, '\r');
      if (marks != 0) {
        int found = at + ByteSearch.firstMarked(marks);
        return bytes[found] == '{' ? found : from;
      }
    }
    return from;
  }

  /** A time of day is new in each line, and makes a level inside the object count. */
  private static boolean mayBePlain(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] < 0 || (bytes[at] == ':' && Character.isDigit(bytes[at + 1]))) {
        return false;
      }
    }
    return true;
  }

  private Prefix learn(byte[] spelling) {
    String trial = new String(spelling, ISO_8859_1) + "{\"" + TRIAL_KEY + "\":0}";
    List<ParsedRecord> records = ParsedRecords.of(() -> trial, out -> parser.parse(trial, out));
    boolean plain =
        records.size() == 1
            && records.get(0).fault() == null
            && records.get(0).fields().keySet().equals(Set.of(TRIAL_KEY, RecordDecoder.PREFIX));
    return new Prefix(
        spelling, plain ? (String) records.get(0).fields().get(RecordDecoder.PREFIX) : null);
  }
}
