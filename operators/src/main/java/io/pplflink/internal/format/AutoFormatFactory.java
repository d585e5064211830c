package io.pplflink.internal.format;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Set;

/** The format {@code auto}, which a source has unless it names another. */
public final class AutoFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "auto";
  }

  @Override
  public Set<String> options() {
    return Set.of(RecordsAtPath.OPTION);
  }

  @Override
  public String description() {
    return "The default. Each line is read in the format that it is recognised to have; see [How `auto` decides](#how-auto-decides).";
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"level":"info","order":70}
            level=error order=71
            """,
            """
            {"level":"info","order":70}
            {"level":"error","order":71}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return RecordsAtPath.orElse(options, AutoFormat.STRUCTURED);
  }
}
