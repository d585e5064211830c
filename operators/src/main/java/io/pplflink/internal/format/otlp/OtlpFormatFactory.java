package io.pplflink.internal.format.otlp;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;

/** The format {@code otlp}. */
public final class OtlpFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "otlp";
  }

  @Override
  public String description() {
    return """
        OpenTelemetry's logs, as its Collector exports them: JSON in files, and JSON or protobuf on Kafka. A record is a log
        record, with its `resource` and `scope`.

        - Attributes and bodies are plain values, so a query reads `attributes.http.status`.
        - The time is `timeUnixNano`, or else `observedTimeUnixNano`.
        - `level` is `severityText`, or else the name of `severityNumber`.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"resourceLogs":[{"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"cart"}}]},
             "scopeLogs":[{"logRecords":[{"timeUnixNano":"1772359230000000000","severityNumber":17,
              "body":{"stringValue":"no stock"},"attributes":[{"key":"http.status","value":{"intValue":"500"}}]}]}]}]}
            """,
            """
            {"@timestamp":"2026-03-01T10:00:30Z","level":"ERROR","timeUnixNano":1772359230000000000,"severityNumber":17,"body":"no stock","attributes":{"http.status":500},"resource":{"attributes":{"service.name":"cart"}}}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return OtlpFormat.LOGS;
  }

  private enum OtlpFormat implements RecordFormat {
    LOGS;

    @Override
    public RecordParser open(Context context) {
      return new OtlpParser(context);
    }

    @Override
    public boolean parsesJsonObjects() {
      return true;
    }
  }
}
