package io.pplflink.internal.step.extract;

import io.pplflink.internal.format.log.Cursor;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs with delimiters of the query's choice. Spaces around keys and values are dropped, and a
 * value in double quotes may hold any delimiter.
 *
 * @param betweenPairs each of these characters ends a pair
 * @param afterKey the first of these characters in a pair ends its key
 */
public record DelimitedPairs(String betweenPairs, String afterKey) implements RecordFormat {
  @Override
  public RecordParser open(Context context) {
    return (text, out) -> out.record(pairs(Colours.strip(text)));
  }

  private Map<String, @Nullable Object> pairs(String text) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    boolean quotesClose = true;
    var in = new Cursor(text, 0);
    while (!in.atEnd()) {
      in.skipSpaces();
      String key = upTo(text, in, betweenPairs + afterKey);
      if (!in.atEnd() && afterKey.indexOf(in.peek()) >= 0) {
        in.skip(in.peek());
        // Where a space ends a pair, "a= b=1" has an empty value, but "a: 1" has not.
        if (betweenPairs.indexOf(in.peek()) < 0 || afterKey.indexOf('=') < 0) {
          in.skipSpaces();
        }
        int start = in.at();
        boolean opens = quotesClose && in.peek() == '"';
        boolean quoted = opens && in.quoted() != null;
        quotesClose &= quoted || !opens;
        Object value =
            quoted
                ? Logfmt.unquote(text.substring(start, in.at()))
                : new UntypedText(upTo(text, in, betweenPairs));
        if (!key.isEmpty()) {
          fields.put(key, value);
        }
      }
      if (betweenPairs.indexOf(in.peek()) >= 0) {
        in.skip(in.peek());
      }
    }
    return fields;
  }

  private static String upTo(String text, Cursor in, String delimiters) {
    int start = in.at();
    while (!in.atEnd() && delimiters.indexOf(in.peek()) < 0) {
      in.skip(in.peek());
    }
    return text.substring(start, in.at()).strip();
  }
}
