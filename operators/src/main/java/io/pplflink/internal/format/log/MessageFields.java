package io.pplflink.internal.format.log;

import io.pplflink.internal.format.json.BrokenJsonException;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.RecordFormat;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes fields of the {@code key=value} pairs and the JSON object inside a message. For one thread.
 * They never replace a field of the line's header, unless the whole message is a JSON record.
 */
public final class MessageFields {
  private static final int LONGEST_KEY = 128;
  private static final int FIRST_PLAUSIBLE_YEAR = 1980;
  private static final List<String> TIME_KEYS = List.of("timestamp", "time", "ts");

  private final RecordFormat.Context context;
  private final JsonScanner scanner;
  private final Selection all = Selection.all();

  public MessageFields(RecordFormat.Context context) {
    this.context = context;
    scanner = JsonScanner.forRecords(context.recordDepth());
  }

  /** For the message of a transport, such as syslog, which may be a program's whole JSON record. */
  public void addRecordOrPairs(String message, Map<String, @Nullable Object> fields) {
    String bare =
        (message.startsWith("@cee:") ? message.substring("@cee:".length()) : message).trim();
    Map<String, @Nullable Object> record = bare.startsWith("{") ? object(bare) : null;
    if (record == null) {
      add(message, 0, fields);
    } else {
      overlay(record, fields, context.zone());
    }
  }

  /** Lays a program's own record over the fields of what carried it. Its own time counts. */
  public static void overlay(
      Map<String, @Nullable Object> record, Map<String, @Nullable Object> fields, ZoneId zone) {
    for (String key : TIME_KEYS) {
      LocalDateTime own =
          Times.read(
              record.get(key) instanceof UntypedText text ? text.value() : record.get(key), zone);
      if (own != null && own.getYear() >= FIRST_PLAUSIBLE_YEAR) {
        fields.put(LogFields.TIME, own);
        break;
      }
    }
    fields.putAll(record);
  }

  /** Adds what is found from an index on, and has a name that is not taken. */
  public void add(String text, int from, Map<String, @Nullable Object> fields) {
    new Search(text, fields).run(from);
  }

  private @Nullable Map<String, @Nullable Object> object(String text) {
    try {
      return Values.members(scanner.read(text, all));
    } catch (BrokenJsonException e) {
      return null;
    }
  }

  private static boolean isKeyCharacter(char character) {
    return Character.isLetterOrDigit(character)
        || character == '_'
        || character == '.'
        || character == '-'
        || character == '@';
  }

  /**
   * One pass over a message. What fails to close is not looked for again, so the pass is linear.
   */
  private final class Search {
    private final String text;
    private final Map<String, @Nullable Object> fields;
    private String closingQuotes = "\"'";
    private boolean bracesClose = true;

    Search(String text, Map<String, @Nullable Object> fields) {
      this.text = text;
      this.fields = fields;
    }

    void run(int from) {
      int at = from;
      int equals = text.indexOf('=', at);
      int brace = text.indexOf('{', at);
      while (equals >= 0 || brace >= 0) {
        if (equals < 0 || (brace >= 0 && brace < equals)) {
          at = Math.max(brace + 1, json(brace, members -> members.forEach(this::put)));
        } else {
          int start = equals;
          while (start > at && isKeyCharacter(text.charAt(start - 1))) {
            start--;
          }
          char before = start == from ? ' ' : text.charAt(start - 1);
          boolean isKey =
              (before <= ' ' || "([{,;|".indexOf(before) >= 0)
                  && start < equals
                  && keyEnd(start) == equals;
          at = isKey ? pair(text.substring(start, equals), equals + 1) : equals + 1;
        }
        equals = equals >= 0 && equals < at ? text.indexOf('=', at) : equals;
        brace = brace >= 0 && brace < at ? text.indexOf('{', at) : brace;
      }
    }

    /** The index of the {@code =} after a key that starts here, or else the start. */
    private int keyEnd(int start) {
      char first = Cursor.charAt(text, start);
      if (!Character.isLetter(first) && first != '_' && first != '@') {
        return start;
      }
      int at = start;
      while (at - start < LONGEST_KEY && isKeyCharacter(Cursor.charAt(text, at))) {
        at++;
      }
      return Cursor.charAt(text, at) == '=' && Cursor.charAt(text, at + 1) != '=' ? at : start;
    }

    /** Reads a value, and gives the index after it. */
    private int pair(String key, int start) {
      char first = Cursor.charAt(text, start);
      if (closingQuotes.indexOf(first) >= 0) {
        int end = Cursor.closingQuote(text, start);
        if (end != Cursor.NONE) {
          put(key, Logfmt.unquote(text.substring(start, end + 1)));
          return end + 1;
        }
        closingQuotes = closingQuotes.replace(String.valueOf(first), "");
      }
      int end = first == '{' ? json(start, members -> put(key, members)) : start;
      if (end > start) {
        return end;
      }
      end = bareEnd(start);
      put(key, new UntypedText(text.substring(start, end)));
      return end;
    }

    /**
     * A bare value ends at a space, at the bracket that holds its pair, or where a list goes on.
     */
    private int bareEnd(int start) {
      int depth = 0;
      boolean holdsPairs = false;
      for (int at = start; at < text.length(); at++) {
        char next = text.charAt(at);
        depth +=
            switch (next) {
              case '(', '[', '{' -> 1;
              case ')', ']', '}' -> -1;
              default -> 0;
            };
        // As in dn=uid=ann,ou=people.
        holdsPairs |= next == '=';
        boolean separates =
            (next == ',' || next == ';' || next == '|')
                && depth == 0
                && (Cursor.charAt(text, at + 1) <= ' ' || (!holdsPairs && keyEnd(at + 1) > at + 1));
        if (next <= ' ' || depth < 0 || separates) {
          return at;
        }
      }
      return text.length();
    }

    /** Hands on the object that starts here, and gives the index after it; or else the start. */
    private int json(int start, Consumer<Map<String, @Nullable Object>> found) {
      var inside = new Cursor(text, start + 1);
      inside.skipSpaces();
      int end = bracesClose && inside.peek() == '"' ? objectEnd(start) : start;
      Map<String, @Nullable Object> members =
          end > start ? object(text.substring(start, end)) : null;
      if (members != null) {
        found.accept(members);
      }
      return end;
    }

    private int objectEnd(int start) {
      int depth = 0;
      for (int at = start; at < text.length(); at++) {
        char next = text.charAt(at);
        depth += next == '{' ? 1 : next == '}' ? -1 : 0;
        at = next == '"' ? Cursor.closingQuote(text, at) : at;
        if (at == Cursor.NONE) {
          break;
        } else if (depth == 0) {
          return at + 1;
        }
      }
      bracesClose = false;
      return start;
    }

    private void put(String key, @Nullable Object value) {
      // A message must not pass for a malformed record, or for another line.
      if (!fields.containsKey(key) && !key.equals(LogFields.RAW) && !key.equals(LogFields.ERROR)) {
        fields.put(key, value);
      }
    }
  }
}
