package io.pplflink.internal.format.cri;

import io.pplflink.internal.format.log.Stamps;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;

/** The format {@code cri}. */
public final class CriFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "cri";
  }

  @Override
  public String description() {
    return """
        What containerd and CRI-O write under `/var/log/pods`. [Partial lines](#headers-and-partial-lines) are joined, and the
        program's line is then read as by `log`. A line of text is the field `message`. The time is that of the program's
        JSON or logfmt if it has one, and otherwise the runtime's. `auto` recognises it.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            2026-03-01T10:00:02Z stdout P {"level":"error","ord
            2026-03-01T10:00:02Z stderr F WARN low on memory
            2026-03-01T10:00:02Z stdout F er":71}
            """,
            """
            {"@timestamp":"2026-03-01T10:00:02Z","stream":"stderr","message":"WARN low on memory","level":"WARN"}
            {"@timestamp":"2026-03-01T10:00:02Z","stream":"stdout","level":"error","order":71}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return CriFormat.LINES;
  }

  @Override
  public boolean recognises(String line) {
    return CriParser.contentStart(line) > 0 && Stamps.ANY.at(line, 0) != null;
  }

  private enum CriFormat implements RecordFormat {
    LINES;

    @Override
    public RecordParser open(Context context) {
      return new CriParser(context);
    }

    @Override
    public boolean isStateful() {
      return true;
    }
  }
}
