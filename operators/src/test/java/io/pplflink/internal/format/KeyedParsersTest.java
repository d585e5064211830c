package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.row.Limits;
import io.pplflink.spi.RecordFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyedParsersTest {
  private static final RecordFormat AUTO = SourceFormat.AUTO.format();
  private static final String CRI = "2026-03-01T10:00:01Z stdout ";

  private final List<ParsedRecord> records = new ArrayList<>();
  private ParserContext context = ParserContext.of(ZoneOffset.UTC, Limits.DEFAULT);
  private KeyedParsers parsers = new KeyedParsers(AUTO, context, List.of());

  private void send(String key, String line) {
    records.addAll(
        ParsedRecords.of(
            () -> line,
            out ->
                parsers.call(
                    key == null ? null : key.getBytes(UTF_8),
                    line.length(),
                    out,
                    parser -> parser.parse(line, out))));
  }

  private List<Object> values(String field) {
    return records.stream()
        .map(record -> record.fields().get(field))
        .map(value -> value instanceof UntypedText text ? text.value() : value)
        .toList();
  }

  @Test
  void partsOfDifferentKeysAreNotJoinedAndNothingIsHeldAfterwards() {
    send("a", CRI + "P one ");
    send("b", CRI + "P two ");
    send(null, CRI + "F three");
    send("a", CRI + "F a");
    send("b", CRI + "F b");

    assertThat(values("message")).containsExactly("three", "one a", "two b");
    assertThat(parsers.state()).isEmpty();
  }

  @Test
  void keyHasItsOwnHeaderOrElseTheLastOfItsPartition() {
    send("a", "#Fields: x y");
    send("b", "#Fields: y x");
    send("a", "1 2");
    send("b", "1 2");
    send("c", "1 2");

    assertThat(values("x")).containsExactly(1L, 2L, 2L);
  }

  @Test
  void restoringFromTheStateAfterAnyMessageChangesNoRecord() {
    List<String> lines =
        List.of(
            CRI + "P a",
            CRI + "F b",
            CRI.replace("out", "err") + "P c",
            "#Fields: x y",
            "#Fields: time x",
            "#Date: 2026-03-01 00:00:00",
            "10:00:01 2",
            "#separator \\x09",
            "#fields\tx\ty",
            "#types\tstring\tcount",
            "1\t2");
    List<List<ParsedRecord>> runs = new ArrayList<>();
    for (boolean restarts : List.of(false, true)) {
      var random = new Random(5);
      records.clear();
      parsers = new KeyedParsers(AUTO, context, List.of());
      send(null, "#Fields: x y");
      for (int i = 0; i < 3000; i++) {
        send("k" + random.nextInt(3), lines.get(random.nextInt(lines.size())));
        parsers = restarts ? new KeyedParsers(AUTO, context, parsers.state()) : parsers;
      }
      runs.add(List.copyOf(records));
    }

    assertThat(runs.get(1)).hasSizeGreaterThan(500).isEqualTo(runs.get(0));
  }

  @Test
  void partThatHasWaitedLongestIsGivenUpAsMalformedPastEitherLimit() {
    for (int key = 0; key <= KeyedParsers.MOST_KEYS; key++) {
      send("k" + key, CRI + "P " + key);
    }
    assertThat(records)
        .extracting(ParsedRecord::text, ParsedRecord::fault)
        .containsExactly(tuple("0", "the last part of the line is missing"));

    context = new ParserContext(ZoneOffset.UTC, 100, 10);
    parsers = new KeyedParsers(AUTO, context, List.of());
    for (int key = 0; key < 20; key++) {
      send("k" + key, CRI + "P " + "x".repeat(70));
    }
    assertThat(parsers.state()).hasSize(KeyedParsers.MOST_RECORDS_HELD);
    assertThat(records).hasSize(1 + 20 - KeyedParsers.MOST_RECORDS_HELD);
  }
}
