package io.pplflink.internal.format.text;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;

/** The format {@code text}. */
public final class TextFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "text";
  }

  @Override
  public String description() {
    return "A record is a line, exactly as it is written, in the field `_raw`. It has no other field and no time.";
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            "2026-03-01 10:00:01 INFO started\n",
            "{\"_raw\":\"2026-03-01 10:00:01 INFO started\"}\n"));
  }

  @Override
  public RecordFormat create(Options options) {
    return context -> (line, out) -> out.record(Map.of(LogFields.RAW, line));
  }
}
