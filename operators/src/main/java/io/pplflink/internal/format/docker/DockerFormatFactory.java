package io.pplflink.internal.format.docker;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;

/** The format {@code docker}. */
public final class DockerFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "docker";
  }

  @Override
  public String description() {
    return """
        What Docker's `json-file` driver writes. A `log` that does not end in a line break is a [partial
        line](#headers-and-partial-lines), and is joined to the next of its stream. The program's line is then read as in `cri`.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"log":"level=error ord","stream":"stdout","time":"2026-03-01T10:00:02Z"}
            {"log":"er=71\\n","stream":"stdout","time":"2026-03-01T10:00:02Z"}
            """,
            """
            {"@timestamp":"2026-03-01T10:00:02Z","stream":"stdout","level":"error","order":71}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return DockerFormat.LINES;
  }

  private enum DockerFormat implements RecordFormat {
    LINES;

    @Override
    public RecordParser open(Context context) {
      return new DockerParser(context);
    }

    @Override
    public boolean isStateful() {
      return true;
    }
  }
}
