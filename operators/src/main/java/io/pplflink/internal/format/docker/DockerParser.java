package io.pplflink.internal.format.docker;

import io.pplflink.internal.format.CarriedLines;
import io.pplflink.internal.format.EnvelopeFormat;
import io.pplflink.internal.format.PartialLines;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Times;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code {"log": ..., "stream": ..., "time": ...}}. */
final class DockerParser implements RecordParser {
  private final RecordParser envelopes;
  private final PartialLines parts;
  private final CarriedLines lines;
  private final ZoneId zone;

  DockerParser(RecordFormat.Context context) {
    envelopes = EnvelopeFormat.parser(context, this::unwrap);
    parts = new PartialLines(context);
    lines = new CarriedLines(StampRules.DEFAULT, context);
    zone = context.zone();
  }

  @Override
  public void parse(String text, Output out) {
    envelopes.parse(text, out);
  }

  @Override
  public List<String> unfinished() {
    return parts.unfinished();
  }

  /** A program may end with no line break, so what is left is a line like any other. */
  @Override
  public void finish(Output out) {
    parts.finish().forEach(joined -> give(joined, out));
  }

  private void unwrap(Map<String, @Nullable Object> envelope, Output out) {
    if (!(envelope.get("log") instanceof String part)) {
      out.malformed(
          JsonOutput.ISO.text(envelope),
          envelope,
          "not a Docker log entry: it has no text in 'log'");
      return;
    }
    Map<String, @Nullable Object> carrier = new LinkedHashMap<>();
    LocalDateTime time = Times.read(envelope.get("time"), zone);
    if (time != null) {
      carrier.put(LogFields.TIME, time);
    }
    envelope.forEach(
        (key, value) -> {
          if (!key.equals("log") && !(key.equals("time") && time != null)) {
            carrier.put(key, value);
          }
        });
    boolean isLast = part.endsWith("\n");
    String written = isLast ? part : JsonOutput.ISO.text(envelope);
    PartialLines.Joined joined =
        parts.add("stderr".equals(envelope.get("stream")), written, part, carrier, isLast);
    if (joined != null) {
      give(joined, out);
    }
  }

  private void give(PartialLines.Joined joined, Output out) {
    String line = CarriedLines.withoutBreak(joined.line());
    if (joined.fault() == null) {
      lines.give(line, joined.carrier(), line, out);
    } else {
      out.malformed(line, joined.carrier(), joined.fault());
    }
  }
}
