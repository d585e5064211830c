package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Set;

/** The format {@code log}. */
public final class LogFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "log";
  }

  @Override
  public Set<String> options() {
    return StampRules.OPTIONS;
  }

  @Override
  public String description() {
    return """
        As `auto`, but a line that nothing recognises is a record with just `_raw`, and is not malformed. `auto` reads a
        file of text in this way. Name it for a topic of text, whose lines include stack traces.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            2026/03/01 10:00:30 [error] 12#12: upstream timed out
            \tat shop.Cart.pay(Cart.java:7)
            """,
            """
            {"@timestamp":"2026-03-01T10:00:30Z","level":"ERROR","_raw":"2026/03/01 10:00:30 [error] 12#12: upstream timed out"}
            {"_raw":"\\tat shop.Cart.pay(Cart.java:7)"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return new AutoFormat(true, StampRules.of(options));
  }
}
