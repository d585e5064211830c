package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.spi.RecordFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineScannerTest {
  private static final List<String> KEYS =
      List.of("a", "b", "a.b", "n", "ts", "level", "_prefix", "a_key_of_more_than_two_words");
  private static final List<String> VALUES =
      List.of(
          "",
          "1",
          "007",
          "-1.50",
          "true",
          "x=y",
          "größe",
          "C:\\temp",
          "2026-03-01T10:00:00Z",
          "{\"a\":1}",
          "\"\"",
          "\"12\"",
          "\"two words\"",
          "\"a\\\"b\\u00e4\\n\"",
          "\"C:\\logs\\\\\"",
          "\"😀\\ä\"");
  private static final List<String> PREFIXES =
      List.of(
          "web-1  | ",
          "[pod/web-7d9f/app] ",
          "app.log:",
          "\u001b[36mweb |\u001b[0m ",
          "  web ",
          "k=v ",
          "k=",
          "ERROR ",
          "<13>web ",
          "[",
          "10:00:01 ",
          "1772359201 ",
          "2026-03-01 10.00.01 ",
          "260301 100001 ",
          "CEF: 0|",
          "#Fields: ",
          "wéb ");
  private static final List<String> OBJECTS =
      List.of(
          "{\"a\":{\"b\":1},\"n\":\"2\",\"ts\":\"2026-03-01T10:00:00Z\"}",
          "{\"_prefix\":1,\"b\":[1,2], \"a\":null}",
          "{\"a\":\"x ERROR y\",\"a\":1e3}",
          "{\"a\":\"x [01/Mar/2026:10:00:01 +0000] \",\" 200 1\":1}",
          "{\"a\":\" CEF:0|a|b|c|d|e|1|k=v\"}",
          "{ \"a\":1}",
          "{\"a\":\"\\x41\"}");
  private static final List<String> DAMAGE =
      List.of(
          " ",
          "\t",
          "=",
          "\"",
          "\\",
          "{",
          "}",
          "<",
          "[",
          "CEF:",
          "é",
          "\u00a0",
          "\uFEFF",
          "\u007f",
          "\u001b[1m");

  private final Random random = new Random(19);

  @ParameterizedTest
  @ValueSource(strings = {"auto", "json", "logfmt", "log"})
  void aLineGivesFromItsBytesWhatItsParserGivesFromItsText(String format) {
    RecordSettings settings = RecordSettings.DEFAULT.withFormat(Formats.named(format));
    for (Reading reading :
        List.of(
            new Reading(settings, Requirement.ALL.withTime(true)),
            new Reading(settings, Requirement.of("a", "a.b", "_prefix", "_error")),
            new Reading(settings.withFields(Map.of("n", BasicType.INT)), Requirement.ALL))) {
      int scanned = 0;
      for (int i = 0; i < 20_000; i++) {
        byte[] line = line();
        byte[] block = Arrays.copyOf(line, line.length + 1 + ByteSearch.PADDING);
        block[line.length] = '\n';
        RecordDecoder decoder = reading.decoder;
        var parsed = reading.rows(out -> decoder.decode(line, 0, line.length, out));
        int[] end = {0};
        var read = reading.rows(out -> end[0] = decoder.decodeLine(block, 0, line.length, out));
        var sent = reading.rows(out -> decoder.decodeIfScanned(line, Row.NO_TIME, out));

        boolean wasScanned = end[0] != JsonScanner.NOT_READ;
        String text = new String(line, UTF_8);
        assertThat(read).as(text).isEqualTo(wasScanned ? parsed : List.of());
        assertThat(sent).as(text).isIn(parsed, List.of());
        scanned += wasScanned && !sent.isEmpty() && line[0] != '{' ? 1 : 0;
      }
      assertThat(scanned > 2000).isEqualTo(!format.equals("log"));
    }
  }

  @Test
  void aRowOfATableIsNotTakenForJsonWithAPrefix() {
    var reading = new Reading(RecordSettings.DEFAULT, Requirement.ALL);
    RecordFormat auto = RecordSettings.DEFAULT.format().format();
    reading.decoder.use(
        Syntax.of(auto, auto.open(ParserContext.of(ZoneOffset.UTC, Limits.DEFAULT))));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String message : List.of("web {\"k\":1}", "#Fields: a b", "web {\"k\":1}")) {
      reading.decoder.decodeMessage(
          message.getBytes(UTF_8), Row.NO_TIME, row -> rows.add(reading.layout.fields(row)));
    }

    assertThat(rows).extracting(row -> row.get("_prefix")).containsExactly("web", null);
    assertThat(rows.get(1)).containsEntry("a", "web").doesNotContainKey("k");
  }

  @Test
  void aRequestInsideJsonDoesNotMakeAnAccessLog() {
    Decoded.assertHas(
        Decoded.row("log", "web | {\"a\":\"x [01/Mar/2026:10:00:01 +0000] \",\" 200 1\":1}"),
        "{' 200 1':1,'_prefix':'web |','status':null}");
  }

  private byte[] line() {
    var line =
        new StringBuilder(
            random.nextBoolean()
                ? pick(PREFIXES) + pick(OBJECTS)
                : random
                    .ints(1 + random.nextInt(5))
                    .mapToObj(unused -> pick(KEYS) + "=" + pick(VALUES))
                    .collect(Collectors.joining(" ")));
    while (random.nextInt(3) == 0) {
      line.insert(random.nextInt(4) == 0 ? 0 : random.nextInt(line.length() + 1), pick(DAMAGE));
    }
    byte[] bytes = line.toString().getBytes(UTF_8);
    if (random.nextInt(20) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) 0xC3;
    }
    return bytes;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static final class Reading {
    final Layout layout;
    final RecordDecoder decoder;

    Reading(RecordSettings settings, Requirement needed) {
      layout = Layout.of(Schema.OPEN, needed);
      decoder =
          new RecordDecoder(
              settings,
              needed,
              layout,
              Limits.DEFAULT,
              new MalformedRecords((kind, what) -> {}, () -> "here", letter -> {}));
    }

    List<List<Object>> rows(Consumer<RowSink> decoding) {
      List<List<Object>> rows = new ArrayList<>();
      decoding.accept(
          row -> rows.add(List.of(List.copyOf(layout.fields(row).entrySet()), row.time)));
      return rows;
    }
  }
}
