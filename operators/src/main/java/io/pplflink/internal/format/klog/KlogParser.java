package io.pplflink.internal.format.klog;

import io.pplflink.internal.format.log.Cursor;
import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code Lmmdd hh:mm:ss.uuuuuu thread file:line] message}. Newer glog writes the year too.
 */
final class KlogParser implements RecordParser {
  private static final String LETTERS = "IWEF";
  private static final List<String> LEVELS = List.of("INFO", "WARNING", "ERROR", "FATAL");
  private static final Pattern HEADER =
      Pattern.compile(
          "[IWEF](\\d{4})?(\\d\\d)(\\d\\d) (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?) {1,16}(\\w{1,20}) ([^\\s\\]]{1,512}+)](?: |$)");

  private final Stamps stamps;
  private final MessageFields inside;

  KlogParser(StampRules rules, RecordFormat.Context context) {
    stamps = new Stamps(rules, context.zone());
    inside = new MessageFields(context);
  }

  static boolean recognises(String line) {
    return LETTERS.indexOf(Cursor.charAt(line, 0)) >= 0 && HEADER.matcher(line).lookingAt();
  }

  @Override
  public void parse(String text, Output out) {
    String line = Colours.strip(text);
    Matcher header = HEADER.matcher(line);
    if (!header.lookingAt()) {
      out.malformed(
          line, Map.of(), "not klog: expected a header such as I0301 10:00:01.000000 1 main.go:7]");
      return;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    String year = header.group(1) == null ? "" : header.group(1) + "-";
    Stamp stamp =
        stamps.at(year + header.group(2) + "-" + header.group(3) + " " + header.group(4), 0);
    if (stamp != null) {
      fields.put(LogFields.TIME, stamp.time());
    }
    fields.put(LogFields.LEVEL, LEVELS.get(LETTERS.indexOf(line.charAt(0))));
    fields.put("thread", new UntypedText(header.group(5)));
    fields.put("caller", header.group(6));
    var in = new Cursor(line, header.end());
    boolean structured =
        in.quoted() != null
            && (in.atEnd()
                || (in.peek() == ' ' && new Cursor(line, in.at() + 1).word().contains("=")));
    fields.put(
        LogFields.MESSAGE,
        structured
            ? Logfmt.unquote(line.substring(header.end(), in.at()))
            : line.substring(header.end()));
    inside.add(line, structured ? in.at() : header.end(), fields);
    fields.put(LogFields.RAW, line);
    if (stamp == null) {
      out.malformed(line, fields, "invalid klog: its stamp is no time");
    } else {
      out.record(fields);
    }
  }
}
