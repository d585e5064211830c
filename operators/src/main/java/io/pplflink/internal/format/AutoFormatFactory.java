package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.HashSet;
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
    Set<String> keys = new HashSet<>(StampRules.OPTIONS);
    keys.add(RecordsAtPath.OPTION);
    return keys;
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
            2026-03-01 10:00:30,002 WARNING slow payment order=72
            """,
            """
            {"level":"info","order":70}
            {"level":"error","order":71}
            {"@timestamp":"2026-03-01T10:00:30.002Z","level":"WARNING","order":72,"_raw":"2026-03-01 10:00:30,002 WARNING slow payment order=72"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return RecordsAtPath.orElse(options, new AutoFormat(false, StampRules.of(options)));
  }
}
