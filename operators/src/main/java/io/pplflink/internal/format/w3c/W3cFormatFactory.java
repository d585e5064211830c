package io.pplflink.internal.format.w3c;

import io.pplflink.internal.format.text.ColumnNames;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;
import java.util.Set;

/** The format {@code w3c}. */
public final class W3cFormatFactory implements FormatFactory {
  private static final List<String> DIRECTIVES =
      List.of(
          "#Fields:",
          "#Version:",
          "#Software:",
          "#Date:",
          "#Start-Date:",
          "#End-Date:",
          "#Remark:",
          "#Time Format:",
          "#Log-type:");

  @Override
  public String identifier() {
    return "w3c";
  }

  @Override
  public Set<String> options() {
    return Set.of(ColumnNames.OPTION);
  }

  @Override
  public String description() {
    return """
        The W3C extended log format of IIS, CloudFront and others. The last `#Fields` line names the columns, and a `-` is
        null. `date` and `time` give `@timestamp`, in UTC as the format says. `auto` recognises its header.

        `columns` names the columns until a header is seen; see [Headers and partial lines](#headers-and-partial-lines).
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            #Fields: date time cs-uri-stem sc-status
            2026-03-01 10:00:01 /a 200
            #Fields: date time cs-username sc-status
            2026-03-01 10:00:30 - 503
            """,
            """
            {"@timestamp":"2026-03-01T10:00:01Z","date":"2026-03-01","time":"10:00:01","cs-uri-stem":"/a","sc-status":200}
            {"@timestamp":"2026-03-01T10:00:30Z","date":"2026-03-01","time":"10:00:30","cs-username":null,"sc-status":503}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return new W3cFormat(ColumnNames.of(options));
  }

  @Override
  public boolean recognises(String line) {
    return line.startsWith("#") && DIRECTIVES.stream().anyMatch(line::startsWith);
  }

  private record W3cFormat(List<String> columns) implements RecordFormat {
    @Override
    public RecordParser open(Context context) {
      return new W3cParser(columns, context.zone());
    }

    @Override
    public boolean isStateful() {
      return true;
    }
  }
}
