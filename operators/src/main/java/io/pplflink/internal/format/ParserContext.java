package io.pplflink.internal.format;

import io.pplflink.internal.row.Limits;
import io.pplflink.spi.RecordFormat;
import java.time.ZoneId;

/** What a parser is told of its source. */
public record ParserContext(ZoneId zone, int recordBytes, int recordDepth)
    implements RecordFormat.Context {
  public static ParserContext of(ZoneId zone, Limits limits) {
    return new ParserContext(zone, limits.recordBytes(), limits.recordDepth());
  }
}
