package io.pplflink.internal.parquet;

import static io.pplflink.internal.output.CellKind.ARRAY;
import static io.pplflink.internal.output.CellKind.INTEGER;
import static io.pplflink.internal.output.CellKind.OBJECT;
import static io.pplflink.internal.output.CellKind.TEXT;
import static io.pplflink.internal.parquet.Tables.column;
import static io.pplflink.internal.parquet.Tables.row;
import static io.pplflink.internal.parquet.Tables.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.file.source.ColumnarFile;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetFileTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a.parquet");
  }

  private Path copy(String select, String options) throws SQLException {
    DuckDb.run("COPY (" + select + ") TO '" + file() + "' (FORMAT parquet" + options + ")");
    return file();
  }

  /** A new file, since truncating the old one would wait for the disk. */
  private Path replaceWith(byte[] bytes) throws IOException {
    Files.delete(file());
    return Files.write(file(), bytes);
  }

  private static List<Map<String, Object>> read(Path path) throws IOException {
    return read(path, column -> true, ZoneOffset.UTC);
  }

  private static List<Map<String, Object>> read(Path path, Predicate<String> columns, ZoneId zone)
      throws IOException {
    try (ColumnarFile file = new ParquetColumnarFormat().open(path)) {
      ColumnarFile.Cursor cursor = file.select(columns, zone);
      long count = file.rowGroups().stream().mapToLong(Long::longValue).sum();
      List<Map<String, Object>> rows = new ArrayList<>();
      for (long row = 0; row < count; row++) {
        rows.add(cursor.read(row));
      }
      return rows;
    }
  }

  @Test
  void ownArraysAndObjectsComeBackAndTextThatLooksLikeThemStaysText() throws IOException {
    Object object = Map.of("a", List.of(1L, Map.of("b", 2.5)));
    write(
        file(),
        List.of(column("x.y", ARRAY, OBJECT), column("", TEXT), column("n")),
        row(object, "[1]", null),
        row(List.of(), "{}", null));

    assertThat(JsonOutput.PLAIN.text(read(file())))
        .isEqualTo(
            "[{'x.y':{'a':[1,{'b':2.5}]},'':'[1]','n':null},{'x.y':[],'':'{}','n':null}]"
                .replace('\'', '"'));
  }

  @Test
  void ownTableWithNoColumnsComesBackSo() throws IOException {
    assertThat(read(write(file(), List.of(), row(), row()))).containsExactly(Map.of(), Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      (-3)::TINYINT                             | bigint    | -3
      4294967295::UINTEGER                      | bigint    | 4294967295
      18446744073709551615::UBIGINT             | bigint    | 18446744073709551615
      0.1::FLOAT                                | double    | 0.1
      (-12.5)::DECIMAL(4,2)                     | double    | -12.5
      1.25::DECIMAL(18,2)                       | double    | 1.25
      (-123456789012345678901)::DECIMAL(38,0)   | bigint    | -123456789012345678901
      '1969-12-31 23:59:59.5'::TIMESTAMP        | timestamp | 1969-12-31 23:59:59.5
      '2026-03-01 10:00:00.125'::TIMESTAMP_MS   | timestamp | 2026-03-01 10:00:00.125
      '2026-03-01 10:00:00.000000007'::TIMESTAMP_NS | timestamp | 2026-03-01 10:00:00.000000007
      '2026-03-01 10:00:00+02'::TIMESTAMPTZ     | timestamp | 2026-03-01 08:00:00
      '12026-03-01 10:00:00'::TIMESTAMP         | string    | +12026-03-01T10:00
      '2026-03-01'::DATE                        | date      | 2026-03-01
      '10:20:30'::TIME                          | time      | 10:20:30
      '00112233-4455-6677-8899-aabbccddeeff'::UUID | string | 00112233-4455-6677-8899-aabbccddeeff
      'é'::ENUM('é')                            | string    | é
      'ab'::BLOB                                | string    | ab
      unhex('ff00')                             | string    | 0xff00
      '{"a":[1]}'::JSON                         | struct    | {"a":[1]}
      [1, NULL, 3]                              | array     | [1,null,3]
      [[1], [], NULL]                           | array     | [[1],[],null]
      [{'a': 1}, NULL]                          | array     | [{"a":1},null]
      {'a': {'b': [true]}, 'c': NULL::INT}      | struct    | {"a":{"b":[true]},"c":null}
      MAP {1: [{'k': 'x'}], 2: NULL}            | struct    | {"1":[{"k":"x"}],"2":null}
      MAP {}::MAP(TEXT, INT)                    | struct    | {}
      """)
  void anotherWritersTypesAreRead(String expression, String type, String text) throws Exception {
    List<Map<String, Object>> rows =
        read(copy("FROM (VALUES (" + expression + "), (NULL)) t(v)", ""));

    assertThat(Values.typeOf(rows.get(0).get("v")).label()).isEqualTo(type);
    assertThat(Values.text(rows.get(0).get("v"))).isEqualTo(text);
    assertThat(rows.get(1)).containsEntry("v", null);
  }

  @Test
  void timestampOfNinetySixBitsIsRead() {
    var meaning =
        Scalars.of(Types.optional(PrimitiveTypeName.INT96).named("t"), false, ZoneOffset.UTC);

    assertThat(meaning.apply(new NanoTime(2_440_589, 1_000_000_007).toBinary()))
        .isEqualTo(LocalDateTime.parse("1970-01-02T00:00:01.000000007"));
  }

  @Test
  void timestampWithNoZoneIsInThatOfTheSource() throws Exception {
    copy("SELECT '2026-03-01 10:00:00'::TIMESTAMP a, '2026-03-01 10:00:00Z'::TIMESTAMPTZ b", "");

    assertThat(read(file(), column -> true, ZoneId.of("Europe/Berlin")).get(0).values())
        .containsExactly(
            LocalDateTime.parse("2026-03-01T09:00"), LocalDateTime.parse("2026-03-01T10:00"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "zstd, PARQUET_VERSION V2"})
  void rowsAreFoundByNumberInAnyCodec(String codec) throws Exception {
    copy(
        "SELECT i, 'v' || i % 3 s, 'u' || i u, [i / 2] l FROM range(5000) t(i)",
        ", ROW_GROUP_SIZE 2048, COMPRESSION " + codec);

    try (ColumnarFile file = new ParquetColumnarFormat().open(file())) {
      assertThat(file.rowGroups()).containsExactly(2048L, 2048L, 904L);
      ColumnarFile.Cursor cursor = file.select(column -> true, ZoneOffset.UTC);
      for (long i : new long[] {0, 1, 1, 2047, 2048, 2047, 4999, 4000, 7}) {
        assertThat(cursor.read(i))
            .isEqualTo(Map.of("i", i, "s", "v" + i % 3, "u", "u" + i, "l", List.of(i / 2.0)));
      }
    }
  }

  @Test
  void whatIsNotSupportedIsNamed() throws Exception {
    assertThatThrownBy(() -> read(copy("SELECT 1 a", ", COMPRESSION brotli")))
        .hasMessage("its Parquet codec is BROTLI; snappy, gzip, zstd and lz4_raw are read");
    assertThatThrownBy(() -> read(copy("SELECT 1 a, 2::VARIANT v", "")))
        .hasMessageContaining("'v' is a Parquet VARIANT");
    assertThat(read(file(), "a"::equals, ZoneOffset.UTC)).containsExactly(Map.of("a", 1L));
  }

  @Test
  void damageIsFoundInTheColumnsThatAreReadAndOthersAreNotFetched() throws IOException {
    write(
        file(),
        Compression.NONE,
        List.of(column("n", INTEGER), column("s", TEXT)),
        1,
        i -> row(7L, "needle"));
    byte[] bytes = Files.readAllBytes(file());
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("needle")] ^= 1;
    Files.write(file(), bytes);

    assertThat(read(file(), "n"::equals, ZoneOffset.UTC)).containsExactly(Map.of("n", 7L));
    assertThatThrownBy(() -> read(file()))
        .hasMessage(
            "the Parquet file is damaged: a page of the column 's' does not match its checksum");
  }

  @Test
  void fileThatIsCutAnywhereSaysSo() throws IOException {
    byte[] whole = Files.readAllBytes(write(file(), List.of(column("n", INTEGER)), row(7L)));
    for (int length = 0; length < whole.length; length++) {
      replaceWith(Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> read(file()))
          .hasMessage("the Parquet file has no footer: it is cut short, or still being written");
    }
  }

  @Test
  void anyDamagedByteGivesAClearErrorOrAllTheRows() throws Exception {
    byte[] whole =
        Files.readAllBytes(copy("SELECT i, 'v' || i % 3 s, [i, i] l FROM range(12) t(i)", ""));
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (at % 2 == 0 ? 0x01 : 0xFF);
      try {
        assertThat(read(replaceWith(damaged))).hasSize(12);
      } catch (IOException e) {
        assertThat(e).message().containsAnyOf("Parquet", "two columns");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 8);
  }
}
