package io.pplflink.internal.output.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.block.TestBlocks;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TextFormat;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.Times;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that are written ahead cannot be told from those that have waited in blocks. */
class LineBlockTest {
  private static final List<String> VALUES =
      List.of(
          "1",
          "-0",
          "9007199254740993",
          "123456789012345678901234",
          "1.50",
          "1e3",
          "NaN",
          "true",
          "null",
          "\"a\"",
          "\"\\u00e9\\/\"",
          "[1, {\"k\":1,\"k\":2}]",
          "{\"a\":{}}");

  @ParameterizedTest
  @CsvSource({"1000, false", "1000, true", "4, false"})
  void linesAndColumnsAreThoseOfBlocks(int columnLimit, boolean asText) throws IOException {
    Layout layout = Layout.of(Schema.OPEN, Requirement.ALL);
    var expansion = new ColumnExpansion(Schema.OPEN, layout, columnLimit, asText);
    var random = new Random(columnLimit);
    for (int trial = 0; trial < 200; trial++) {
      List<Row> rows =
          Stream.generate(() -> row(layout, random)).limit(1 + random.nextInt(6)).toList();
      var waited = new ColumnCollector(expansion);
      List<StoredBlock> blocks = TestBlocks.of(expansion, false, rows, 2, waited);
      var expected = new ByteArrayOutputStream();
      var format = new TextFormat(OutputStyle.of(ResultFormat.JSONL), Compression.NONE);
      try (TableEncoder file =
          format.open(new OutputTable(waited.columns().headings(), rows.size()), expected)) {
        TestBlocks.drain(new TableFeed(blocks, false, waited.columns(), file, 0));
      }

      var ahead = new ColumnCollector(expansion);
      var lines = new ByteArrayOutputStream();
      try (LineBlock.Encoder encoder =
          LineBlock.encoder(
              new WindowShape(expansion, null, true, false),
              block -> {
                lines.writeBytes(block.lines());
                ahead.merge(block.columns());
              })) {
        rows.forEach(encoder::add);
      }

      assertThat(lines.toString(UTF_8)).isEqualTo(expected.toString(UTF_8));
      assertThat(ahead.columns().headings()).isEqualTo(waited.columns().headings());
      assertThat(ahead.rows()).isEqualTo(rows.size());
    }
  }

  private static Row row(Layout layout, Random random) {
    byte[] record =
        random
            .ints(random.nextInt(6), 0, 9)
            .mapToObj(key -> "\"k" + key + "\":" + VALUES.get(random.nextInt(VALUES.size())))
            .collect(Collectors.joining(",", "{", "}"))
            .getBytes(UTF_8);
    Row row = layout.newRow();
    assertThat(
            JsonScanner.forRecords(10)
                .readInto(row, record, 0, record.length, Selection.of(Requirement.ALL, layout)))
        .isTrue();
    layout.put(row, "at", Times.fromMillis(random.nextInt(2)));
    return row;
  }
}
