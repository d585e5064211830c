package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a source in some format makes of a message. */
public final class Decoded {
  private static final Layout LAYOUT = Layout.of(Schema.OPEN, Requirement.ALL);

  private Decoded() {}

  public static List<Map<String, Object>> rows(String format, String text) {
    return rows(format, text.getBytes(UTF_8), Limits.DEFAULT);
  }

  public static Map<String, Object> row(String format, String text) {
    List<Map<String, Object>> rows = rows(format, text);
    assertThat(rows).as(text).hasSize(1);
    return rows.get(0);
  }

  public static List<Map<String, Object>> rows(String format, byte[] message, Limits limits) {
    SourceFormat named = Formats.named(format);
    var decoder =
        new RecordDecoder(
            RecordSettings.DEFAULT.withFormat(named),
            Requirement.ALL,
            LAYOUT,
            limits,
            new MalformedRecords((kind, what) -> {}, () -> "here", letter -> {}));
    decoder.use(
        Syntax.of(named.format(), named.format().open(ParserContext.of(ZoneOffset.UTC, limits))));
    List<Map<String, Object>> rows = new ArrayList<>();
    decoder.decodeMessage(message, Row.NO_TIME, row -> rows.add(LAYOUT.fields(row)));
    decoder.finish(row -> rows.add(LAYOUT.fields(row)));
    return rows;
  }

  /**
   * Asserts that a row has these members, written as JSON with single quotes. A null may be absent.
   */
  public static void assertHas(Map<String, Object> row, String json) {
    Map<String, Object> printed = Values.members(Json.parse(JsonOutput.ISO.text(row)));
    Values.members(Json.parse(json.replace('\'', '"')))
        .forEach(
            (key, value) -> assertThat(printed.get(key)).as("%s of %s", key, row).isEqualTo(value));
    assertThat(row.containsKey("_error")).as("%s", row).isEqualTo(json.contains("_error"));
  }
}
