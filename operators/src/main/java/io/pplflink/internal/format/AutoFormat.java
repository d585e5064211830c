package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordParser;
import java.util.Map;

/**
 * Reads each line in the format that it is recognised to have.
 *
 * @param keepsText whether a line that nothing recognises is a record of text, or is malformed
 */
public record AutoFormat(boolean keepsText, StampRules rules) implements ScannedFormat {
  public AutoFormat keepingText() {
    return new AutoFormat(true, rules);
  }

  @Override
  public RecordParser open(Context context) {
    return new AutoParser(this, context, true);
  }

  /** A parser for lines that may not come in their order, and so have no stateful format. */
  public RecordParser openStateless(Context context) {
    return new AutoParser(this, context, false);
  }

  /**
   * As {@link #openStateless}, for a query that reads only {@code _raw}. Whichever built-in format
   * a line of text is in, it is one record with that line, so none needs to be asked.
   */
  public RecordParser openForRaw(Context context) {
    RecordParser whole = openStateless(context);
    if (!keepsText || !Formats.areAllBuiltIn()) {
      return whole;
    }
    return (text, out) -> {
      String line = Colours.strip(text);
      if (JsonRecords.startsAsJson(line.trim())) {
        whole.parse(text, out);
      } else {
        out.record(Map.of(LogFields.RAW, line));
      }
    };
  }

  @Override
  public boolean isStateful() {
    return true;
  }
}
