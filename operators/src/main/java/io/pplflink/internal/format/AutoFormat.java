package io.pplflink.internal.format;

import io.pplflink.spi.RecordParser;

/** Reads each line in the format that it is recognised to have. */
public enum AutoFormat implements ScannedFormat {
  /** A line that nothing recognises is malformed. */
  STRUCTURED,
  /** A line that nothing recognises is text. */
  TEXT;

  @Override
  public RecordParser open(Context context) {
    return new AutoParser(this, context, true);
  }

  /** A parser for input that is read in parts, and so cannot have a format that is stateful. */
  public RecordParser openStateless(Context context) {
    return new AutoParser(this, context, false);
  }

  @Override
  public boolean isStateful() {
    return true;
  }
}
