package io.pplflink.internal.output.text;

import static io.pplflink.internal.output.column.TestRows.expansion;
import static io.pplflink.internal.output.column.TestRows.row;
import static io.pplflink.internal.output.column.TestRows.written;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.output.block.Spool;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TableWriterTest {
  private static final ColumnExpansion OPEN = expansion(Schema.OPEN, 100);
  private static final LocalDateTime TIME = LocalDateTime.parse("2026-03-01T10:00:05.25");

  @Test
  void jdbcShowsGapsAsNullAndRecordFormatsLeaveThemOut() throws IOException {
    Row[] rows = {row(OPEN, "t", TIME, "n", null), row(OPEN, "n", 1L)};

    assertThat(written(OPEN, OutputStyle.of(ResultFormat.JDBC), rows))
        .isEqualTo(
            """
        {"schema":[{"name":"n","type":"bigint"},{"name":"t","type":"timestamp"}],\
        "datarows":[[null,"2026-03-01 10:00:05.25"],[1,null]],"total":2,"size":2}
        """);
    assertThat(written(OPEN, OutputStyle.of(ResultFormat.JSON), rows))
        .isEqualTo(
            """
        {"datarows":[{"n":null,"t":"2026-03-01 10:00:05.25"},{"n":1}]}
        """);
    assertThat(written(OPEN, OutputStyle.of(ResultFormat.JSONL), rows))
        .isEqualTo(
            """
        {"n":null,"t":"2026-03-01T10:00:05.25Z"}
        {"n":1}
        """);
  }

  @Test
  void onlyDynamicValuesBecomeText() throws IOException {
    Schema schema = Schema.declaring(Map.of("id", BasicType.INT));
    var asText = new ColumnExpansion(schema, Layout.of(schema, Requirement.ALL), 100, true);

    assertThat(
            written(
                asText,
                OutputStyle.of(ResultFormat.JSONL),
                row(asText, "id", 1L, "a", 2L, "b", null)))
        .isEqualTo("{\"id\":1,\"a\":\"2\",\"b\":null}\n");
  }

  @Test
  void csvHoldsNoLiveFormulaUnlessItIsRaw() throws IOException {
    Row row =
        row(
            OPEN,
            "=a",
            "=1+1",
            "@timestamp",
            " @SUM(A1)",
            "b",
            -1L,
            "c",
            "-",
            "d",
            "-2+3",
            "e",
            "x,\"y\"");

    assertThat(written(OPEN, OutputStyle.of(ResultFormat.CSV), row))
        .isEqualTo("'=a,@timestamp,b,c,d,e\n'=1+1,' @SUM(A1),-1,-,'-2+3,\"x,\"\"y\"\"\"\n");
    assertThat(written(OPEN, new OutputStyle(ResultFormat.CSV, OutputStyle.ANY_WIDTH, true), row))
        .startsWith("=a,")
        .contains("\n=1+1,");
  }

  @Test
  void csvWithFixedColumnsIsWrittenAsRowsCome() throws IOException {
    ColumnExpansion fixed =
        expansion(Schema.of(List.of(Part.Column.computed("a", BasicType.ANY))), 100);
    var text = new StringWriter();
    try (var writer = new TableWriter(fixed, OutputStyle.of(ResultFormat.CSV), text)) {
      writer.accept(row(fixed, "a", 1L));
      assertThat(text).hasToString("a\n1\n");
      writer.accept(row(fixed));
      writer.finish();
    }
    assertThat(text).hasToString("a\n1\n\"\"\n");
  }

  @Test
  void textLinesUpWideCharactersAndSpellsOutEscapes() throws IOException {
    assertThat(
            written(
                OPEN,
                OutputStyle.of(ResultFormat.TABLE),
                row(OPEN, "a", "日本語", "n", 5L),
                row(OPEN, "a", "\033[2J\n", "n", 100L)))
        .isEqualTo(
            "a           |   n\n------------+----\n日本語      |   5\n\\"
                + "u001b[2J\\n | 100\n(2 rows)\n");
  }

  @Test
  void widestColumnIsCutToFitTheTerminal() throws IOException {
    assertThat(
            written(
                OPEN,
                new OutputStyle(ResultFormat.TABLE, 26, false),
                row(OPEN, "a", "語".repeat(30), "b", "x")))
        .endsWith("語".repeat(10) + "…  | x\n(1 row; values cut to fit)\n");
  }

  @Test
  void rowsBecomeBlocksIfNoCutMakesThemFit() throws IOException {
    assertThat(
            written(
                OPEN,
                new OutputStyle(ResultFormat.TABLE, 12, false),
                row(OPEN, "a", "one", "bb", "two", "c", "three")))
        .isEqualTo("-[ 1 ]------\na  | one\nbb | two\nc  | three\n(1 row)\n");
  }

  @Test
  void tableThatOutgrewItsMemoryIsWrittenWhole() throws IOException {
    // Random digits hardly shrink, so the first blocks fill the heap's share and the rest a file.
    var random = new Random(1);
    var expected = new StringBuilder("n,noise\n");
    Row[] rows = new Row[12_000];
    for (int n = 0; n < rows.length; n++) {
      byte[] bytes = new byte[500];
      random.nextBytes(bytes);
      String noise = HexFormat.of().formatHex(bytes);
      rows[n] = row(OPEN, "n", (long) n, "noise", noise);
      expected.append(n).append(',').append(noise).append('\n');
    }

    assertThat(written(OPEN, OutputStyle.of(ResultFormat.CSV), rows).lines().toList())
        .isEqualTo(expected.toString().lines().toList());
  }

  @Test
  void spoolGivesBackRowsThatOutgrewItsMemory() throws IOException {
    try (var spool = new Spool()) {
      LongStream.range(0, 1000)
          .forEach(n -> spool.add(row(OPEN, "n", n, "padding", "x".repeat(10_000))));

      for (int pass = 0; pass < 2; pass++) {
        assertThat(spool)
            .map(row -> OPEN.layout().get(row, "n"))
            .isEqualTo(LongStream.range(0, 1000).boxed().toList());
      }
    }
  }
}
