package io.pplflink.internal.format.zeek;

import io.pplflink.internal.format.text.ColumnNames;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;
import java.util.Set;

/** The format {@code zeek}. */
public final class ZeekFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "zeek";
  }

  @Override
  public Set<String> options() {
    return Set.of(ColumnNames.OPTION);
  }

  @Override
  public String description() {
    return """
        Zeek's tab-separated logs. The last header gives the columns their names and types: a `time` is a timestamp, an
        `interval` is seconds, and a `set` or `vector` is an array. `#path` is the field `_path`. `auto` recognises its header.

        `columns` names the columns until a header is seen; see [Headers and partial lines](#headers-and-partial-lines).
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            #separator \\x09
            #fields\tts\tid.orig_h\tanswers\trejected\trtt
            #types\ttime\taddr\tvector[string]\tbool\tinterval
            1772359201.100000\t192.0.2.1\ta.example,b.example\tF\t-
            """,
            """
            {"ts":"2026-03-01T10:00:01.1Z","id.orig_h":"192.0.2.1","answers":["a.example","b.example"],"rejected":false,"rtt":null}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return new ZeekFormat(ColumnNames.of(options));
  }

  @Override
  public boolean recognises(String line) {
    return line.startsWith("#separator ") || line.startsWith("#fields\t");
  }

  private record ZeekFormat(List<String> columns) implements RecordFormat {
    @Override
    public RecordParser open(Context context) {
      return new ZeekParser(columns);
    }

    @Override
    public boolean isStateful() {
      return true;
    }
  }
}
