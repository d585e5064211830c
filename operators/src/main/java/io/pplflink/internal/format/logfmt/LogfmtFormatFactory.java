package io.pplflink.internal.format.logfmt;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;

/** The format {@code logfmt}. */
public final class LogfmtFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "logfmt";
  }

  @Override
  public String description() {
    return """
        A record is a line of `key=value` and `key="quoted value"`. A key alone is `true`. Colour codes are removed.
        No-break spaces part the pairs of a line that has no other space, as one copied from a web page.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            level=warn msg="no stock" order=71 zip=007 retry
            """,
            """
            {"level":"warn","msg":"no stock","order":71,"zip":"007","retry":true}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return LogfmtFormat.LINES;
  }
}
