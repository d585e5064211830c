package io.pplflink.internal.format.syslog;

import io.pplflink.internal.format.cef.Cef;
import io.pplflink.internal.format.log.Levels;
import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.log.SyslogHeader;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a line of syslog. */
final class SyslogParser implements RecordParser {
  private final Stamps stamps;
  private final MessageFields inside;

  SyslogParser(StampRules rules, RecordFormat.Context context) {
    stamps = new Stamps(rules, context.zone());
    inside = new MessageFields(context);
  }

  @Override
  public void parse(String text, Output out) {
    String line = Colours.strip(text);
    SyslogHeader header = SyslogHeader.read(line, stamps);
    if (header == null) {
      out.malformed(line, Map.of(), "not syslog: it starts with neither a priority nor a stamp");
      return;
    }
    Map<String, @Nullable Object> fields = header.fields();
    String message = header.message();
    if (!(Cef.startsAt(message, 0) && Cef.read(message, 0, stamps, fields))) {
      fields.put(LogFields.MESSAGE, message);
      Stamp inMessage = stamps.find(message);
      takeYear(inMessage, header.stamp(), fields);
      String level = Levels.find(message, inMessage);
      if (level != null) {
        fields.put(LogFields.LEVEL, level);
      }
      Object severity = fields.get("severity");
      inside.addRecordOrPairs(message, fields);
      if (severity instanceof String name) {
        fields.putIfAbsent(
            LogFields.LEVEL, name.equals("err") ? "ERROR" : name.toUpperCase(Locale.ROOT));
      }
    }
    fields.put(LogFields.RAW, line);
    out.record(fields);
  }

  /** A program such as HAProxy writes a stamp of its own, with the year that the header lacks. */
  private static void takeYear(
      @Nullable Stamp inMessage, @Nullable Stamp ofHeader, Map<String, @Nullable Object> fields) {
    if (inMessage != null && ofHeader == null) {
      fields.put(LogFields.TIME, inMessage.time());
    } else if (inMessage != null
        && ofHeader != null
        && inMessage.hasYear()
        && !ofHeader.hasYear()) {
      for (int step = -1; step <= 1; step++) {
        LocalDateTime time = ofHeader.time().withYear(inMessage.time().getYear() + step);
        if (Duration.between(time, inMessage.time()).abs().toDays() == 0) {
          fields.put(LogFields.TIME, time);
        }
      }
    }
  }
}
