package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that stays raw cannot be told from one that was built. */
class RawJsonTest {
  private static final Layout LAYOUT = Layout.of(Schema.OPEN, Requirement.ALL);

  private final Random random = new Random(20260302);
  private final JsonScanner scanner = JsonScanner.forRecords(256);
  private final Selection everyKey = Selection.of(Requirement.ALL, LAYOUT);

  @Test
  void rawValuesAreWrittenTypedAndBuiltAsBuiltOnesAre() throws BrokenJsonException {
    var json = new RandomJson(random);
    for (int i = 0; i < 15_000; i++) {
      String record = json.object(3);
      check(record, scan(record));
    }
  }

  @Test
  void rawValuesOutliveTheirBufferAndTheCodec() throws BrokenJsonException {
    var json = new RandomJson(random);
    for (int i = 0; i < 2_000; i++) {
      String record = json.object(3);
      var out = new ByteWriter();
      RowCodec.write(out, scan(record));
      byte[] bytes = out.toArray();
      Row decoded = RowCodec.decode(bytes);
      Arrays.fill(bytes, (byte) '"');
      check(record, decoded);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.50                    | 1.5
          100.0                   | 100.0
          [1.12345678, 123456789, 123456789.10, -0.0, -0.50] | [1.12345678,123456789,123456789.1,-0.0,-0.5]
          -0                      | 0
          1e3                     | 1000.0
          0.0000001               | 0.0000001
          0.00000001              | 1.0E-8
          0.1000000000000000055   | 0.1
          [NaN, -Infinity]        | ["NaN","-Infinity"]
          {"k": 1, "k": 2}        | {"k":2}
          "\\u00e9\\/\\u0022\\u000a\\u001f" | "é/\\"\\n\\u001F"
          "\\ud83d\\ude00"        | "😀"
          """)
  void valuesAreWrittenInOneSpelling(String given, String written) {
    var out = new ByteWriter();
    ((RawJson) LAYOUT.peek(scan("{\"a\":" + given + "}"), "a")).writeJson(out);
    assertThat(new String(out.toArray(), UTF_8)).isEqualTo(written);
  }

  @Test
  void everyCharacterIsWrittenAsJacksonWritesIt() throws IOException {
    var text = new StringBuilder();
    IntStream.concat(IntStream.range(0, 0xD800), IntStream.range(0xE000, 0x10100))
        .forEach(text::appendCodePoint);
    Object value = List.of(Map.of(text.toString(), text.toString()), List.of(), Map.of(), true, 7L);
    assertThat(JsonOutput.PLAIN.text(value))
        .isEqualTo(new ObjectMapper().writeValueAsString(value));
  }

  @Test
  void lastOfTwoKeysCountsInARecordOfManyKeys() {
    String members =
        IntStream.range(0, 300)
            .mapToObj(n -> "\"k" + n % 200 + "\":" + n)
            .collect(Collectors.joining(",", "{", "}"));
    assertThat(LAYOUT.fields(scan(members)))
        .hasSize(200)
        .containsEntry("k99", 299L)
        .containsEntry("k100", 100L);
  }

  private Row scan(String record) {
    byte[] text = (record + "\n").getBytes(UTF_8);
    byte[] bytes = Arrays.copyOf(text, text.length + ByteSearch.PADDING);
    Row row = LAYOUT.newRow();
    assertThat(scanner.readInto(row, bytes, 0, text.length - 1, everyKey)).isTrue();
    Arrays.fill(bytes, (byte) '"');
    return row;
  }

  private void check(String record, Row row) throws BrokenJsonException {
    Map<String, Object> built = Values.members(scanner.read(record, Selection.all()));
    built.forEach(
        (key, value) -> {
          if (value != null) {
            var raw = (RawJson) LAYOUT.peek(row, key);
            var out = new ByteWriter();
            raw.writeJson(out);
            assertThat(new String(out.toArray(), UTF_8))
                .as(record)
                .isEqualTo(JsonOutput.PLAIN.text(value));
            if (value instanceof String text) {
              var unescaped = new ByteWriter();
              unescaped.write('>');
              raw.writeUnescaped(unescaped);
              assertThat(unescaped.toArray()).as(record).isEqualTo((">" + text).getBytes(UTF_8));
            }
          }
        });
    assertThat(LAYOUT.fields(row)).as(record).isEqualTo(built);
  }
}
