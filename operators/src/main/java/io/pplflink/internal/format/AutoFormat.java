package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.RecordParser;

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

  @Override
  public boolean isStateful() {
    return true;
  }
}
