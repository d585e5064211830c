package io.pplflink.internal.output.text;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdInputStream;
import io.pplflink.internal.format.json.RawJson;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.block.TestBlocks;
import io.pplflink.internal.output.column.ColumnCollector;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.Ip;
import io.pplflink.internal.value.JsonOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** The formats copy bytes out of blocks. What they write must be what the values would print. */
class TextFormatTest {
  private static final List<String> KEYS = List.of("a", "b", "c.d", "", "é\"", "=x", "_other", "z");
  private static final List<String> RAW =
      List.of(
          "1",
          "-0",
          "1.50",
          "1e3",
          "1e999",
          "NaN",
          "-Infinity",
          "9007199254740993",
          "123456789012345678901234567890",
          "true",
          "\"\"",
          "\"a\\/b\\u00e9\\n\"",
          "\"\\ud83d\\ude00\"",
          "\"=1+1\"",
          "\"say \\\"hi\\\", twice\"",
          "[1, {\"a\" : 2.50, \"a\":null}]",
          "{\"k\":\"" + "long ".repeat(40) + "\"}");
  private static final String LETTERS = "ab ,\"\n\r\t#=+-@＝1.\\é語\u0001";
  private static final List<Object> BUILT =
      Arrays.asList(
          null,
          -7L,
          Long.MIN_VALUE,
          2.5,
          Double.NaN,
          false,
          BigInteger.TEN.pow(30),
          LocalDateTime.of(2026, 3, 1, 10, 0),
          LocalDateTime.of(2026, 3, 1, 10, 0, 5, 250_000_000),
          LocalDate.EPOCH,
          LocalTime.NOON,
          Ip.parse("10.0.0.1"),
          List.of(LocalDateTime.of(2026, 3, 1, 10, 0), "x"),
          Map.of("k", 1L));

  private static Object value(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> {
        byte[] json = RAW.get(random.nextInt(RAW.size())).getBytes(UTF_8);
        yield new RawJson(Arrays.copyOf(json, json.length + ByteSearch.PADDING), 0, json.length);
      }
      case 1 -> BUILT.get(random.nextInt(BUILT.size()));
      default ->
          random
              .ints(random.nextInt(random.nextBoolean() ? 4 : 90), 0, LETTERS.length())
              .mapToObj(i -> random.nextBoolean() ? "x" : LETTERS.substring(i, i + 1))
              .collect(Collectors.joining());
    };
  }

  private static byte[] file(ColumnExpansion expansion, List<Row> rows, FileFormat format)
      throws IOException {
    // Two tasks see half of the rows each.
    var collector = new ColumnCollector(expansion);
    List<StoredBlock> blocks = new ArrayList<>();
    int half = rows.size() / 2;
    for (List<Row> share : List.of(rows.subList(0, half), rows.subList(half, rows.size()))) {
      var own = new ColumnCollector(expansion);
      blocks.addAll(TestBlocks.of(expansion, false, share, 3, own));
      collector.merge(own.toBytes());
    }
    var out = new ByteArrayOutputStream();
    var table = new OutputTable(collector.columns().headings(), collector.rows());
    try (TableEncoder encoder = format.open(table, out)) {
      TestBlocks.drain(new TableFeed(blocks, false, collector.columns(), encoder, 0));
    }
    return out.toByteArray();
  }

  private static String text(ColumnExpansion expansion, List<Row> rows, OutputStyle style)
      throws IOException {
    return new String(file(expansion, rows, new TextFormat(style, Compression.NONE)), UTF_8);
  }

  @Test
  void filesHoldWhatTheValuesPrint() throws IOException {
    var random = new Random(13);
    for (int trial = 0; trial < 3000; trial++) {
      Schema schema = random.nextBoolean() ? Schema.OPEN : Schema.OPEN.withFilled(Glob.ALL);
      var expansion =
          new ColumnExpansion(
              schema,
              Layout.of(schema, Requirement.ALL),
              1 + random.nextInt(12),
              random.nextInt(4) == 0);
      List<Row> rows = new ArrayList<>();
      for (int left = 1 + random.nextInt(8); left > 0; left--) {
        Row row = row(expansion);
        for (int cells = random.nextInt(5); cells > 0; cells--) {
          expansion.layout().put(row, KEYS.get(random.nextInt(KEYS.size())), value(random));
        }
        row.fill = random.nextInt(4) == 0 ? List.of("-", 0L).get(random.nextInt(2)) : null;
        rows.add(row);
      }
      boolean raw = random.nextBoolean();
      String jsonl = text(expansion, rows, OutputStyle.of(ResultFormat.JSONL));
      String csv =
          text(expansion, rows, new OutputStyle(ResultFormat.CSV, OutputStyle.ANY_WIDTH, raw));
      String jdbc = text(expansion, rows, OutputStyle.of(ResultFormat.JDBC));

      var collector = new ColumnCollector(expansion);
      rows.forEach(collector::add);
      Columns columns = collector.columns();
      var records = new RecordPrinter(expansion);
      assertThat(jsonl).isEqualTo(joined(rows, row -> JsonOutput.ISO.text(records.of(row)) + "\n"));
      assertThat(csv)
          .isEqualTo(
              (columns.names().isEmpty() ? "" : Csv.line(columns.names(), raw))
                  + joined(rows, row -> Csv.line(columns.cells(row), raw)));
      Map<String, Object> table = new LinkedHashMap<>();
      table.put(
          "schema", new OutputTable(columns.headings(), 0).schema(column -> column.type().label()));
      table.put("datarows", rows.stream().map(columns::cells).toList());
      table.put("total", (long) rows.size());
      table.put("size", (long) rows.size());
      assertThat(jdbc).isEqualTo(JsonOutput.PLAIN.text(table) + "\n");
    }
  }

  @Test
  void compressedFilesAreNamedSoAndHoldTheSameText() throws IOException {
    ColumnExpansion open = expansion(Schema.OPEN, 100);
    List<Row> rows = List.of(row(open, "a", 1L), row(open, "b", "x"));
    var gzip = new TextFormat(OutputStyle.of(ResultFormat.CSV), Compression.GZIP);
    var zstd = new TextFormat(OutputStyle.of(ResultFormat.CSV), Compression.ZSTD);

    assertThat(List.of(gzip.extension(), zstd.extension())).containsExactly("csv.gz", "csv.zst");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(file(open, rows, gzip))))
        .hasContent("a,b\n1,\n,x\n");
    assertThat(new ZstdInputStream(new ByteArrayInputStream(file(open, rows, zstd))))
        .hasContent("a,b\n1,\n,x\n");
  }

  private static String joined(List<Row> rows, Function<Row, String> line) {
    return rows.stream().map(line).collect(Collectors.joining());
  }
}
