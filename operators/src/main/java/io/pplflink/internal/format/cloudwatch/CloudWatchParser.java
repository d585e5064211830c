package io.pplflink.internal.format.cloudwatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.CarriedLines;
import io.pplflink.internal.format.EnvelopeFormat;
import io.pplflink.internal.format.Gzip;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Times;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the batches of CloudWatch Logs. */
final class CloudWatchParser implements RecordParser {
  private static final String GZIP_IN_BASE64 = "H4sI";
  private static final List<String> OF_BATCH = List.of("owner", "logGroup", "logStream");

  private final RecordParser batches;
  private final RecordParser unpackedBatches;
  private final CarriedLines lines;
  private final int recordBytes;

  CloudWatchParser(RecordFormat.Context context) {
    batches = EnvelopeFormat.parser(context, this::unwrap);
    unpackedBatches = EnvelopeFormat.parser(context, this::giveEvents);
    lines = new CarriedLines(StampRules.DEFAULT, context);
    recordBytes = context.recordBytes();
  }

  @Override
  public void parse(String text, Output out) {
    if (text.startsWith(GZIP_IN_BASE64)) {
      unpack(text.strip(), out);
    } else {
      batches.parse(text, out);
    }
  }

  private void unwrap(Map<String, @Nullable Object> envelope, Output out) {
    // As a Lambda function is given it.
    if (envelope.get("awslogs") instanceof Map<?, ?> inner
        && inner.get("data") instanceof String data) {
      unpack(data, out);
    } else {
      giveEvents(envelope, out);
    }
  }

  private void unpack(String base64, Output out) {
    try {
      unpackedBatches.parse(
          new String(Gzip.unpack(Base64.getDecoder().decode(base64), recordBytes), UTF_8), out);
    } catch (IllegalArgumentException e) {
      out.malformed(base64, Map.of(), "invalid Base64");
    } catch (IOException e) {
      out.malformed(base64, Map.of(), String.valueOf(e.getMessage()));
    }
  }

  private void giveEvents(Map<String, @Nullable Object> batch, Output out) {
    if ("CONTROL_MESSAGE".equals(batch.get("messageType"))) {
      return;
    }
    if (batch.getOrDefault("logEvents", batch.get("events")) instanceof List<?> events) {
      events.forEach(
          element ->
              EnvelopeFormat.ifObject(
                  element, "a log event", out, event -> give(batch, event, out)));
    } else {
      out.malformed(
          JsonOutput.ISO.text(batch), batch, "not CloudWatch Logs: it has no 'logEvents'");
    }
  }

  private void give(
      Map<String, @Nullable Object> batch, Map<String, @Nullable Object> event, Output out) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    LocalDateTime time = Times.read(event.get("timestamp"));
    if (time != null) {
      fields.put(LogFields.TIME, time);
    }
    OF_BATCH.stream().filter(batch::containsKey).forEach(key -> fields.put(key, batch.get(key)));
    fields.putAll(event);
    if (event.get(LogFields.MESSAGE) instanceof String message) {
      String line = CarriedLines.withoutBreak(message);
      lines.give(line, fields, line, out);
    } else {
      out.record(fields);
    }
  }
}
