package io.pplflink.internal.format.access;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;

/** The format {@code access}. */
public final class AccessFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "access";
  }

  @Override
  public String description() {
    return """
        The common and combined logs of Apache, nginx and other web servers. A `-` is null. `auto` recognises it.

        - `path` includes the query string. A request that is not `METHOD path protocol` is the field `request`.
        - A virtual host before the client is `vhost`, an identity other than `-` is `ident`, and a third quoted value at
          the end is `forwarded_for`. Pairs at the end, such as `rt=0.12`, are fields.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            192.0.2.2 - ann [01/Mar/2026:11:00:30 +0100] "POST /pay?id=7 HTTP/2.0" 503 150 "-" "curl/8.5"
            """,
            """
            {"@timestamp":"2026-03-01T10:00:30Z","client":"192.0.2.2","user":"ann","method":"POST","path":"/pay?id=7","protocol":"HTTP/2.0","status":503,"bytes":150,"referer":null,"user_agent":"curl/8.5"}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return AccessParser::new;
  }

  @Override
  public boolean recognises(String line) {
    return AccessParser.recognises(line);
  }
}
