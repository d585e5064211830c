package io.pplflink.internal.format.logfmt;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a line of {@code key=value} pairs. */
public final class Logfmt {
  static final char NO_BREAK_SPACE = '\u00a0';

  private final String line;
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private int pairs;
  private int flags;
  private int at;

  private Logfmt(String line) {
    this.line = line;
  }

  /** A line that was copied from a web page has no-break spaces, and no others. */
  private static String withPlainSpaces(String line) {
    if (line.indexOf(NO_BREAK_SPACE) < 0 || line.trim().chars().anyMatch(c -> c <= ' ')) {
      return line;
    }
    var spaced = new Logfmt(line.replace(NO_BREAK_SPACE, ' '));
    return spaced.readPairs() == null && spaced.flags == 0 && spaced.pairs > 1 ? spaced.line : line;
  }

  /** A key that stands alone is true, as long as the line has a pair too. */
  static void parse(String line, RecordParser.Output out) {
    var reader = new Logfmt(withPlainSpaces(Colours.strip(line)));
    String fault = reader.readPairs();
    if (reader.pairs == 0 && (fault == null || reader.flags > 0)) {
      out.malformed(line, Map.of(), "not logfmt: there is no key=value");
    } else if (fault != null) {
      out.malformed(line, reader.fields, fault);
    } else {
      out.record(reader.fields);
    }
  }

  /** The fields of a line that is nothing but pairs, and so unlikely to be prose; else null. */
  public static @Nullable Map<String, @Nullable Object> allPairs(String line) {
    if (!startsWithKey(line)) {
      return null;
    }
    var reader = new Logfmt(withPlainSpaces(line));
    return reader.readPairs() == null && reader.flags == 0 ? reader.fields : null;
  }

  private static boolean startsWithKey(String line) {
    int at = 0;
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    while (at < line.length() && isKeyCharacter(line.charAt(at))) {
      at++;
    }
    return line.startsWith("=", at);
  }

  private @Nullable String readPairs() {
    while (skipSpace()) {
      int start = at;
      while (at < line.length() && isKeyCharacter(line.charAt(at))) {
        at++;
      }
      String key = line.substring(start, at);
      if (at == line.length() || line.charAt(at) <= ' ') {
        fields.put(key, true);
        flags++;
      } else if (key.isEmpty() || line.charAt(at) != '=') {
        return "invalid logfmt at character " + (at + 1) + ": expected key=value";
      } else {
        Object value = line.startsWith("\"", ++at) ? quoted() : bare();
        if (value == null) {
          return "invalid logfmt: the value of '" + key + "' has no closing quote";
        }
        fields.put(key, value);
        pairs++;
      }
    }
    return null;
  }

  private Object bare() {
    int start = at;
    while (at < line.length() && line.charAt(at) > ' ') {
      at++;
    }
    return new UntypedText(line.substring(start, at));
  }

  private @Nullable String quoted() {
    int start = at++;
    for (; at < line.length() && line.charAt(at) != '"'; at++) {
      if (line.charAt(at) == '\\') {
        at++;
      }
    }
    if (at >= line.length()) {
      return null;
    }
    return unquote(line.substring(start, ++at));
  }

  /** Writers escape as JSON does. What does not read that way, such as a Windows path, stays. */
  public static String unquote(String written) {
    return written.indexOf('\\') >= 0 && Json.parse(written) instanceof String text
        ? text
        : written.substring(1, written.length() - 1);
  }

  private boolean skipSpace() {
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at < line.length();
  }

  private static boolean isKeyCharacter(char character) {
    return character > ' ' && character != '=' && character != '"';
  }
}
