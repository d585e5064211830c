package io.pplflink.internal.format.cloudtrail;

import io.pplflink.internal.format.EnvelopeFormat;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The format {@code cloudtrail}. */
public final class CloudTrailFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "cloudtrail";
  }

  @Override
  public String description() {
    return """
        AWS CloudTrail. A record is an element of `Records`, an event by itself, or the `detail` of an EventBridge event.
        Its time is `eventTime`. A whole file is one object, so it must fit in `record_bytes`.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"Records":[{"eventTime":"2026-03-01T10:00:01Z","eventName":"GetObject"},{"eventTime":"2026-03-01T10:00:30Z","eventName":"PutObject"}]}
            """,
            """
            {"@timestamp":"2026-03-01T10:00:01Z","eventTime":"2026-03-01T10:00:01Z","eventName":"GetObject"}
            {"@timestamp":"2026-03-01T10:00:30Z","eventTime":"2026-03-01T10:00:30Z","eventName":"PutObject"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return (EnvelopeFormat) (envelope, context, out) -> unwrap(envelope, out);
  }

  private static void unwrap(Map<String, @Nullable Object> envelope, RecordParser.Output out) {
    Map<String, @Nullable Object> detail = Values.members(envelope.get("detail"));
    Map<String, @Nullable Object> single = detail == null ? envelope : detail;
    if (envelope.get("Records") instanceof List<?> records) {
      records.forEach(
          element ->
              EnvelopeFormat.ifObject(
                  element, "an element of 'Records'", out, event -> give(event, out)));
    } else if (single.containsKey("eventTime")) {
      give(single, out);
    } else {
      out.malformed(
          JsonOutput.ISO.text(envelope),
          envelope,
          "not CloudTrail: it has neither 'Records' nor 'eventTime'");
    }
  }

  private static void give(Map<String, @Nullable Object> event, RecordParser.Output out) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    LocalDateTime time = Times.read(event.get("eventTime"));
    if (time != null) {
      fields.put(LogFields.TIME, time);
    }
    fields.putAll(event);
    out.record(fields);
  }
}
