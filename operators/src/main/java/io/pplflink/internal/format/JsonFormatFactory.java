package io.pplflink.internal.format;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The format {@code json}. */
public final class JsonFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "json";
  }

  @Override
  public Set<String> options() {
    return Set.of(RecordsAtPath.OPTION);
  }

  @Override
  public String description() {
    return """
        A record is an object: one a line, several on a line, pretty-printed, or the elements of a top-level array.

        - `NaN` and `Infinity` are numbers, and nginx's `\\x22` escapes are read. Of duplicate keys the last counts.
        - Text before the object on its line, as `docker compose logs` writes, is the field `_prefix`.
        - `records: PATH` takes the records from an array in each object. The path may lead through other arrays. The
          fields around the array are dropped, and an object with no such array is malformed.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            """
            {"status":200,"agent":"bot \\x22v2\\x22"}
            web-1 | {"status":503}
            """,
            """
            {"status":200,"agent":"bot \\"v2\\""}
            {"status":503,"_prefix":"web-1 |"}
            """),
        new Example(
            Map.of("records", "page.items"),
            """
            {"page":{"number":1,"items":[{"id":7},{"id":8}]}}
            """,
            """
            {"id":7}
            {"id":8}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return RecordsAtPath.orElse(options, JsonFormat.OBJECTS);
  }
}
