package io.pplflink.internal.format.cef;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.log.SyslogHeader;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The format {@code cef}. */
public final class CefFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "cef";
  }

  @Override
  public Set<String> options() {
    return StampRules.OPTIONS;
  }

  @Override
  public String description() {
    return """
        The Common Event Format, with or without a syslog header. A line gives the fields of its header and each key of its
        extension. Its time is `rt`, or else that of the syslog header, `end` or `start`. `auto` recognises it.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            CEF:0|Acme|Wall|2.1|9|port scan|8|rt=1772359202000 src=192.0.2.9 msg=too many ports dpt=22
            """,
            """
            {"cefVersion":0,"deviceVendor":"Acme","deviceProduct":"Wall","deviceVersion":"2.1","deviceEventClassId":"9","name":"port scan","severity":8,"rt":1772359202000,"src":"192.0.2.9","msg":"too many ports","dpt":22,"@timestamp":"2026-03-01T10:00:02Z"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    StampRules rules = StampRules.of(options);
    return context -> {
      var stamps = new Stamps(rules, context.zone());
      return (text, out) -> parse(Colours.strip(text), stamps, out);
    };
  }

  @Override
  public boolean recognises(String line) {
    int start = Cef.start(line);
    return start == 0
        || (start > 0 && SyslogHeader.read(line.substring(0, start), Stamps.ANY) != null);
  }

  private static void parse(String line, Stamps stamps, RecordParser.Output out) {
    int start = Cef.start(line);
    SyslogHeader header = start > 0 ? SyslogHeader.read(line.substring(0, start), stamps) : null;
    Map<String, @Nullable Object> fields = header == null ? new LinkedHashMap<>() : header.fields();
    if (start < 0) {
      out.malformed(line, fields, "not CEF: there is no 'CEF:0|'");
    } else if (Cef.read(line, start, stamps, fields)) {
      fields.put(LogFields.RAW, line);
      out.record(fields);
    } else {
      out.malformed(line, fields, "invalid CEF: its header has fewer than 7 parts");
    }
  }
}
