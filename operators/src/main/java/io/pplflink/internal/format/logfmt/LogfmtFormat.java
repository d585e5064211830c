package io.pplflink.internal.format.logfmt;

import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;

/** Lines of pairs. */
public enum LogfmtFormat implements RecordFormat {
  LINES;

  @Override
  public RecordParser open(Context context) {
    return Logfmt::parse;
  }
}
