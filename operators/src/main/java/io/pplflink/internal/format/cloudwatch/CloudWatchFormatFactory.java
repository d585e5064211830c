package io.pplflink.internal.format.cloudwatch;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;

/** The format {@code cloudwatch}. */
public final class CloudWatchFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "cloudwatch";
  }

  @Override
  public String description() {
    return """
        What a subscription to CloudWatch Logs delivers: objects back to back, plain, gzipped, or gzipped in Base64. A record is
        an element of `logEvents`, with its `owner`, `logGroup` and `logStream`. Its `message` is read as in `cri`. Control
        messages give no record. The `events` that `aws logs filter-log-events` prints are read too.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"messageType":"DATA_MESSAGE","logGroup":"shop","logStream":"a1","logEvents":[{"id":"1","timestamp":1772359201000,"message":"order=71"}]}
            """,
            """
            {"@timestamp":"2026-03-01T10:00:01Z","logGroup":"shop","logStream":"a1","id":"1","timestamp":1772359201000,"message":"order=71","order":71}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return CloudWatchFormat.BATCHES;
  }

  private enum CloudWatchFormat implements RecordFormat {
    BATCHES;

    @Override
    public RecordParser open(Context context) {
      return new CloudWatchParser(context);
    }

    @Override
    public boolean parsesJsonObjects() {
      return true;
    }
  }
}
