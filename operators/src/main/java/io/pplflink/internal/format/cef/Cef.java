package io.pplflink.internal.format.cef;

import io.pplflink.internal.format.log.Cursor;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an event in the Common Event Format. */
public final class Cef {
  private static final String MARK = "CEF:";
  private static final List<String> HEADER =
      List.of(
          "cefVersion",
          "deviceVendor",
          "deviceProduct",
          "deviceVersion",
          "deviceEventClassId",
          "name",
          "severity");
  private static final int FURTHEST_MARK = 512;

  private Cef() {}

  public static boolean startsAt(String line, int at) {
    var in = new Cursor(line, at);
    if (!in.skip(MARK)) {
      return false;
    }
    in.skip(' ');
    return in.number(1, 1) != Cursor.NONE
        && (in.peek() == '|' || (in.peek() == '.' && in.peek(2) == '|'));
  }

  /** Where the event starts, after whatever carried it; or -1. */
  static int start(String line) {
    int at = line.indexOf(MARK);
    char before = Cursor.charAt(line, at - 1);
    return at >= 0
            && at <= FURTHEST_MARK
            && startsAt(line, at)
            && (before <= ' ' || before == '>' || before == '\uFEFF')
        ? at
        : -1;
  }

  /** Adds the event's fields. False, and none is added, if its header is not whole. */
  public static boolean read(
      String line, int start, Stamps stamps, Map<String, @Nullable Object> fields) {
    List<String> cells = new ArrayList<>();
    int from = start + MARK.length();
    for (int at = from; cells.size() < HEADER.size() && at <= line.length(); at++) {
      if (at == line.length() || line.charAt(at) == '|') {
        cells.add(unescape(line.substring(from, at), "|\\").strip());
        from = at + 1;
      } else if (line.charAt(at) == '\\' && at + 1 < line.length()) {
        at++;
      }
    }
    if (cells.size() < HEADER.size()) {
      return false;
    }
    Map<String, String> extension = extension(line, from);
    for (int i = 0; i < HEADER.size(); i++) {
      boolean mayBeNumber = i == 0 || i == HEADER.size() - 1;
      fields.put(HEADER.get(i), mayBeNumber ? new UntypedText(cells.get(i)) : cells.get(i));
    }
    extension.forEach(
        (key, value) -> {
          if (!HEADER.contains(key)) {
            fields.put(key, new UntypedText(value));
          }
        });
    for (String key :
        fields.containsKey(LogFields.TIME) ? List.of("rt") : List.of("rt", "end", "start")) {
      Stamp stamp = stamps.find(extension.getOrDefault(key, ""));
      if (stamp != null) {
        fields.put(LogFields.TIME, stamp.time());
        break;
      }
    }
    return true;
  }

  /** A value may have spaces, so it runs up to the next key. */
  private static Map<String, String> extension(String line, int from) {
    Map<String, String> pairs = new LinkedHashMap<>();
    String key = null;
    int valueStart = from;
    int wordStart = from;
    boolean mayBeKey = true;
    for (int at = from; at < line.length(); at++) {
      char next = line.charAt(at);
      if (next <= ' ') {
        wordStart = at + 1;
        mayBeKey = true;
      } else if (next == '=' && mayBeKey && at > wordStart) {
        if (key != null) {
          pairs.put(key, value(line.substring(valueStart, wordStart)));
        }
        key = line.substring(wordStart, at);
        valueStart = at + 1;
        mayBeKey = false;
      } else {
        mayBeKey &= Character.isLetterOrDigit(next) || "_.-[]".indexOf(next) >= 0;
      }
    }
    if (key != null) {
      pairs.put(key, value(line.substring(valueStart)));
    }
    return pairs;
  }

  private static String value(String written) {
    return unescape(written.stripTrailing(), "=|\\nr");
  }

  private static String unescape(String text, String escaped) {
    var plain = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '\\' && escaped.indexOf(Cursor.charAt(text, at + 1)) >= 0) {
        next = text.charAt(++at);
        next = next == 'n' ? '\n' : next == 'r' ? '\r' : next;
      }
      plain.append(next);
    }
    return plain.toString();
  }
}
