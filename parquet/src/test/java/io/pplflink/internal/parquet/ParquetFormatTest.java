package io.pplflink.internal.parquet;

import static io.pplflink.internal.output.CellKind.ARRAY;
import static io.pplflink.internal.output.CellKind.BIG_INTEGER;
import static io.pplflink.internal.output.CellKind.BOOLEAN;
import static io.pplflink.internal.output.CellKind.DATE;
import static io.pplflink.internal.output.CellKind.DOUBLE;
import static io.pplflink.internal.output.CellKind.INTEGER;
import static io.pplflink.internal.output.CellKind.LONG_INTEGER;
import static io.pplflink.internal.output.CellKind.OBJECT;
import static io.pplflink.internal.output.CellKind.TEXT;
import static io.pplflink.internal.output.CellKind.TIME;
import static io.pplflink.internal.output.CellKind.TIMESTAMP;
import static io.pplflink.internal.parquet.Tables.column;
import static io.pplflink.internal.parquet.Tables.row;
import static io.pplflink.internal.parquet.Tables.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormatFactory;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.schema.BasicType;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParquetFormatTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("window.parquet");
  }

  private String table() {
    return "read_parquet('" + folder + "/*.parquet', union_by_name = true)";
  }

  @Test
  void isFoundAsAServiceAndNeedsNoHadoop() {
    assertThat(ServiceLoader.load(FileFormatFactory.class))
        .extracting(FileFormatFactory::identifier)
        .contains("parquet");
    assertThatThrownBy(() -> Class.forName("org.apache.hadoop.conf.Configuration"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  static Stream<Arguments> columns() {
    return Stream.of(
        arguments(Set.of(BOOLEAN), List.of(true, false), "boolean", "BOOLEAN", "true false"),
        arguments(
            Set.of(INTEGER, LONG_INTEGER),
            List.of(1L, Long.MIN_VALUE),
            "bigint",
            "BIGINT",
            "1 -9223372036854775808"),
        arguments(
            Set.of(INTEGER, DOUBLE),
            List.of(1L, 2.5, Double.NaN),
            "double",
            "DOUBLE",
            "1.0 2.5 nan"),
        arguments(
            Set.of(LONG_INTEGER, DOUBLE),
            List.of(9007199254740993L, 2.5),
            "string",
            "VARCHAR",
            "9007199254740993 2.5"),
        arguments(
            Set.of(BIG_INTEGER),
            List.of(BigInteger.TWO.pow(64)),
            "string",
            "VARCHAR",
            "18446744073709551616"),
        arguments(Set.of(TEXT), List.of("é😀", ""), "string", "VARCHAR", "é😀 "),
        arguments(
            Set.of(TEXT, INTEGER, BOOLEAN),
            List.of("a", 1L, true),
            "string",
            "VARCHAR",
            "a 1 true"),
        arguments(
            Set.of(TIMESTAMP),
            List.of(
                LocalDateTime.parse("1969-12-31T23:59:59.123456789"),
                LocalDateTime.parse("9999-12-31T00:00")),
            "timestamp",
            "TIMESTAMP WITH TIME ZONE",
            "1969-12-31 23:59:59.123456+00 9999-12-31 00:00:00+00"),
        arguments(
            Set.of(DATE), List.of(LocalDate.parse("2026-03-01")), "date", "DATE", "2026-03-01"),
        arguments(
            Set.of(TIME), List.of(LocalTime.parse("10:20:30.25")), "time", "TIME", "10:20:30.25"),
        arguments(
            Set.of(ARRAY, OBJECT),
            List.of(List.of(1L, "a"), Map.of("k", true)),
            "string",
            "VARCHAR",
            "[1,\"a\"] {\"k\":true}"));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void columnTakesTheTypeThatHoldsAllItsValues(
      Set<CellKind> kinds, List<Object> values, String label, String type, String texts)
      throws Exception {
    var column = new OutputColumn("a", BasicType.ANY, kinds);
    write(
        file(),
        null,
        List.of(column),
        values.size() + 1,
        i -> row(i < values.size() ? values.get(i) : null));

    assertThat(new ParquetFormat(Compression.NONE).typeOf(column)).isEqualTo(label);
    assertThat(DuckDb.columns(table())).containsExactly("a|" + type);
    assertThat(String.join(" ", DuckDb.run("SELECT a::VARCHAR FROM " + table())))
        .isEqualTo(texts + " null");
  }

  @Test
  void columnOfNullsHasItsPlannedTypeOrLeavesItToOtherWindows() throws Exception {
    var planned = new OutputColumn("d", BasicType.DOUBLE, Set.of());
    write(
        folder.resolve("1.parquet"),
        List.of(column("b"), column("t"), column("n"), planned),
        row(null, null, null, null));
    write(
        folder.resolve("2.parquet"),
        List.of(column("b", BOOLEAN), column("t", TIMESTAMP), column("n", INTEGER)),
        row(true, LocalDateTime.parse("2026-03-01T10:00"), 7L));

    assertThat(DuckDb.columns(table()))
        .containsExactly("b|BOOLEAN", "t|TIMESTAMP WITH TIME ZONE", "n|BIGINT", "d|DOUBLE");
    assertThat(DuckDb.run("SELECT b, n FROM " + table())).containsExactly("null|null", "true|7");
  }

  @Test
  void fieldThatIsAnObjectInOneWindowAndTextInTheNextIsReadAcrossThem() throws Exception {
    write(folder.resolve("1.parquet"), List.of(column("error", OBJECT)), row(Map.of("code", 5L)));
    write(folder.resolve("2.parquet"), List.of(column("error", TEXT)), row("timed out"));

    assertThat(DuckDb.run("FROM " + table())).containsExactly("{\"code\":5}", "timed out");
  }

  @Test
  void anyTextIsAName() throws Exception {
    List<String> names = List.of("a", "A", "", "a.b", "a \"é\"\n");
    write(
        file(),
        names.stream().map(name -> column(name, INTEGER)).toList(),
        row(1L, 2L, 3L, 4L, 5L));

    assertThat(DuckDb.run("SELECT name FROM parquet_schema('" + file() + "') OFFSET 1"))
        .isEqualTo(names);
    assertThat(DuckDb.run("FROM " + table())).containsExactly("1|2|3|4|5");
  }

  @Test
  void tableMayHaveNoColumnsOrNoRows() throws Exception {
    write(folder.resolve("1.parquet"), List.of(), row(), row());
    write(folder.resolve("2.parquet"), List.of(column("a", TEXT)));

    assertThat(DuckDb.run("SELECT count(*), count(a) FROM " + table())).containsExactly("2|0");
  }

  @Test
  void tableMayHaveTenThousandColumns() throws Exception {
    List<OutputColumn> columns =
        IntStream.range(0, 10_000).mapToObj(i -> column("c" + i, INTEGER)).toList();
    write(
        file(),
        null,
        columns,
        100,
        i ->
            row(
                IntStream.range(0, 10_000)
                    .mapToObj(c -> c % 100 == i ? (Object) (long) c : null)
                    .toArray()));

    assertThat(DuckDb.run("SELECT count(*), sum(c1), sum(c9999) FROM '" + file() + "'"))
        .containsExactly("100|1|9999");
  }

  @ParameterizedTest
  @CsvSource({"NONE,UNCOMPRESSED", "GZIP,GZIP", "ZSTD,ZSTD", ",ZSTD"})
  void compressionIsTheCodecOfThePages(Compression compression, String codec) throws Exception {
    write(
        file(),
        compression,
        List.of(column("n", INTEGER), column("s", TEXT)),
        50_000,
        i -> row((long) i, "v" + i % 7));

    assertThat(DuckDb.run("SELECT DISTINCT compression FROM parquet_metadata('" + file() + "')"))
        .containsExactly(codec);
    assertThat(DuckDb.run("SELECT count(*) FROM " + table() + " WHERE s = 'v' || n % 7"))
        .containsExactly("50000");
  }

  @Test
  void rowGroupIsBoundedInBytesHoweverLargeTheRows() throws Exception {
    String megabyte = "x".repeat(1 << 20);
    write(file(), null, List.of(column("s", TEXT)), 70, i -> row(i + megabyte));

    assertThat(DuckDb.run("SELECT row_group_num_rows FROM parquet_metadata('" + file() + "')"))
        .containsExactly("32", "32", "6");
    assertThat(DuckDb.run("SELECT count(*) FROM " + table() + " WHERE s LIKE '69x%'"))
        .containsExactly("1");
  }
}
