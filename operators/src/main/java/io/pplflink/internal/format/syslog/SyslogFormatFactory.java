package io.pplflink.internal.format.syslog;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.SyslogHeader;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The format {@code syslog}. */
public final class SyslogFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "syslog";
  }

  @Override
  public Set<String> options() {
    return StampRules.OPTIONS;
  }

  @Override
  public String description() {
    return """
        RFC 5424, RFC 3164, and the files that syslog daemons write. A line gives those that it has of `facility`,
        `severity`, `@timestamp`, `host`, `app`, `pid`, `msgid` and `message`.

        - Each element of structured data is an object, named by its id.
        - `level` is the one that the message starts with, or else the severity's.
        - [Pairs and JSON in the message](#fields-inside-a-message) are fields, and a message in CEF is read as `cef`.
        - `auto` recognises a line that has a priority, or else a stamp, a host and a program.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            Map.of("year", "2026"),
            """
            <163>1 2026-03-01T10:00:30Z db1 store - WRITE [disk@32473 free="12"] volume is nearly full
            Mar  1 10:00:31 gw sshd[811]: session opened user=ann
            """,
            """
            {"facility":"local4","severity":"err","@timestamp":"2026-03-01T10:00:30Z","host":"db1","app":"store","msgid":"WRITE","disk@32473":{"free":12},"message":"volume is nearly full","level":"ERROR"}
            {"@timestamp":"2026-03-01T10:00:31Z","host":"gw","app":"sshd","pid":811,"message":"session opened user=ann","user":"ann"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    StampRules rules = StampRules.of(options);
    return context -> new SyslogParser(rules, context);
  }

  @Override
  public boolean recognises(String line) {
    return SyslogHeader.startsLine(line);
  }
}
