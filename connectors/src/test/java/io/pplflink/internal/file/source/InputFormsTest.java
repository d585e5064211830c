package io.pplflink.internal.file.source;

import static io.pplflink.internal.file.source.Reads.objects;
import static io.pplflink.internal.file.source.Reads.records;
import static io.pplflink.internal.file.source.Reads.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import com.github.luben.zstd.Zstd;
import io.pplflink.internal.row.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputFormsTest {
  private static final String FIRST = "{\"id\":1,\"who\":\"Zoë\"}";
  private static final String SECOND = "{\"id\":2,\"who\":\"a}{b\"}";
  private static final String CLEAN = FIRST + "\n" + SECOND + "\n";
  private static final List<Map<String, Object>> EXPECTED = objects(FIRST, SECOND);

  @TempDir Path folder;

  static Stream<Named<byte[]>> sameAsClean() throws IOException {
    String pretty = CLEAN.replace("{\"", "{\n  \"").replace(",", ",\n  ").replace("\"}", "\"\n}");
    var members = new ByteArrayOutputStream();
    members.write(gzip(FIRST + "\n"));
    members.write(gzip(SECOND + "\n"));
    return Stream.of(
        text("CRLF", CLEAN.replace("\n", "\r\n")),
        text("CR", CLEAN.replace('\n', '\r')),
        text("no final newline", CLEAN.strip()),
        text("blank lines", "\n \t\n" + CLEAN.replace("\n", " \n\n")),
        text("marks of joined files", "\uFEFF" + FIRST + "\n\uFEFF" + SECOND),
        text("objects on one line", FIRST + SECOND),
        text("pretty-printed", pretty),
        text("array", "[" + FIRST + "," + SECOND + "]"),
        text("pretty-printed array", "[\n" + pretty.replace("}\n{", "},\n{") + "]\n"),
        text("logfmt", "id=1 who=Zoë\nid=2 who=\"a}{b\"\n"),
        text("JSON and logfmt", FIRST + "\nid=2 who=a}{b\n"),
        text("CSV", "id,who\r\n1,Zoë\r\n\r\n2,\"a}{b\"\r\n"),
        text("semicolons", "sep=;\nid;who\n1;Zoë\nid;who\n2;a}{b\n"),
        text("tabs", "id\twho\n1\tZoë\n2\ta}{b"),
        Named.of("UTF-16", CLEAN.getBytes(StandardCharsets.UTF_16)),
        Named.of("UTF-16LE", ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE)),
        Named.of("UTF-16 with no mark", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
        Named.of("UTF-32", ("\uFEFF" + CLEAN).getBytes("UTF-32LE")),
        Named.of("gzip", gzip("\uFEFF" + CLEAN)),
        Named.of("joined gzip", members.toByteArray()),
        Named.of("zstd", Zstd.compress(CLEAN.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @MethodSource
  void sameAsClean(byte[] content) throws IOException {
    assertThat(records(source(write(content)))).isEqualTo(EXPECTED);
  }

  @Test
  void legacyCodePageIsReportedUntilItIsNamed() throws IOException {
    Path file = write(CLEAN.getBytes("windows-1252"));
    assertThat(records(source(file)).get(0))
        .containsEntry("id", 1L)
        .hasEntrySatisfying("_error", why -> assertThat(why).asString().contains("0xEB"));
    assertThat(records(source(file, "encoding", "cp1252"))).isEqualTo(EXPECTED);
    assertThat(records(source(file, "encoding", "ascii")).get(0)).containsKey("_error");
  }

  @Test
  void bannerAndCutLineAreKeptAndCountedWithTheirLines() throws IOException {
    Path file = write("Export of logs\r\n" + FIRST + "\r\n\r\n{\"id\":2,\"who\":\"a");
    List<String> errors = new ArrayList<>();
    assertThat(records(source(file), Limits.DEFAULT, errors))
        .extracting(record -> record.get("id"), record -> record.get("_raw"))
        .containsExactly(
            tuple(null, "Export of logs"), tuple(1L, null), tuple(2L, "{\"id\":2,\"who\":\"a"));
    assertThat(errors)
        .containsExactly(
            file + ", line 1: not a JSON object",
            file + ", line 4: the JSON is cut short: expected a closing quote");
  }

  @Test
  void prettyPrintedObjectThatIsCutShortSparesTheNext() throws IOException {
    List<Map<String, Object>> records =
        records(source(write("{\n \"id\": 0,\n \"a\": \"x\n" + CLEAN)));
    assertThat(records.get(0)).containsEntry("id", 0L).containsKey("_error");
    assertThat(records.subList(1, records.size())).isEqualTo(EXPECTED);
  }

  @Test
  void compressedFileThatIsCutShortGivesItsRecordsAndAFault() throws IOException {
    byte[] whole = gzip(CLEAN);
    List<Map<String, Object>> records =
        records(source(write(Arrays.copyOf(whole, whole.length - 4))));
    assertThat(records).hasSize(3).startsWith(EXPECTED.get(0));
    assertThat(records.get(2).get("_error")).asString().contains("cut short");
  }

  @Test
  void compressedFileCutAnywhereEndsInOneFault() throws IOException {
    for (byte[] whole : List.of(gzip(CLEAN), Zstd.compress(CLEAN.getBytes(UTF_8)))) {
      for (int length = 4; length < whole.length; length++) {
        assertThat(records(source(write(Arrays.copyOf(whole, length)))))
            .last()
            .extracting(record -> record.get("_error"))
            .asString()
            .startsWith("the compressed file is cut short");
      }
    }
  }

  @Test
  void prefixBeforeTheJsonIsAField() throws IOException {
    assertThat(
            records(source(write("web-1  | {\"a\":1}\n2026-03-01T10:00:00Z stdout F {\"a\":2}"))))
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo(Map.of("_prefix", "web-1  |", "a", 1L)),
            second ->
                assertThat(second)
                    .containsEntry("_prefix", "2026-03-01T10:00:00Z stdout F")
                    .containsEntry("a", 2L));
  }

  @Test
  void syslogHeaderIsAPrefixToo() throws IOException {
    assertThat(records(source(write("<14>Mar  1 10:00:00 web app[7]: {\"a\":1}\n"))))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("_prefix", "<14>Mar  1 10:00:00 web app[7]:")
                    .containsEntry("a", 1L));
  }

  @Test
  void nanAndInfinityAreNumbers() throws IOException {
    assertThat(records(source(write("{\"a\":NaN,\"b\":-Infinity}"))))
        .containsExactly(Map.of("a", Double.NaN, "b", Double.NEGATIVE_INFINITY));
  }

  @Test
  void stackTraceAmongJsonAndLogfmtIsKeptLineByLine() throws IOException {
    Path file = write(FIRST + "\njava.io.IOException: no\n\tat a.B.c(B.java:1)\nid=2 who=x\n");

    assertThat(records(source(file)))
        .extracting(record -> record.getOrDefault("id", record.get("_raw")))
        .containsExactly(1L, "java.io.IOException: no", "\tat a.B.c(B.java:1)", 2L);
  }

  @Test
  void csvRowsOfUnitsAndTotalsAreNoRecords() throws IOException {
    Path file = write("job,time\n,[ms]\nload,5\ntotal,7\nTotal,12\n");

    assertThat(records(source(file, "format", "csv")))
        .extracting(record -> record.getOrDefault("time", record.get("_error")))
        .containsExactly(
            "not a CSV record: it gives the units of the columns",
            5L,
            7L,
            "not a CSV record: it is a row of totals");
    assertThat(records(source(write("job,time\nwait,-\nload,5\nsave,7\n"))).get(0))
        .containsEntry("time", "-");
  }

  @Test
  void proseIsTextEvenWithACommaInEveryLine() throws IOException {
    assertThat(records(source(write("10:00:05,120 INFO up\n10:00:06,003 WARN slow\n"))))
        .isEqualTo(
            objects(
                "{'_raw':'10:00:05,120 INFO up','level':'INFO'}",
                "{'_raw':'10:00:06,003 WARN slow','level':'WARN'}"));
  }

  @Test
  void eventGoesOnUntilALineStartsTheNext() throws IOException {
    Path file = write("10:00 failed\n  at a\n\n  at b\n10:01 fine\n");
    assertThat(records(source(file, "event_start", "\\d\\d:")))
        .isEqualTo(
            objects("{'_raw':'10:00 failed\\n  at a\\n\\n  at b'}", "{'_raw':'10:01 fine'}"));
  }

  @Test
  @Timeout(30)
  void lineThatWouldStallTheStartPatternStartsAnEvent() throws IOException {
    Path file = write("first\n" + "a".repeat(200) + "\n  more\n");

    assertThat(records(source(file, "event_start", "(.*a){20}!"))).hasSize(2);
  }

  @Test
  void csvHasQuotedBreaksAndNullsAndNeverShiftsACell() throws IOException {
    Path file = write("Report,,\nzip,note,zip\n007,\"a\n\"\"b\"\"\",\n1,2\n3,4.50,true\n");
    List<Map<String, Object>> records = records(source(file, "format", "csv"));
    assertThat(records.get(0)).containsOnlyKeys("_raw", "_error");
    assertThat(records.get(1))
        .containsOnly(entry("zip", "007"), entry("note", "a\n\"b\""), entry("zip_3", null));
    assertThat(records.get(2))
        .containsOnly(
            entry("_raw", "1,2"),
            entry("_error", "invalid CSV: the header has 3 cells, and this row 2"));
    assertThat(records.subList(3, 4)).isEqualTo(objects("{'zip':3,'note':4.5,'zip_3':true}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s\n%s\n%s", "[%s,%s,%s]"})
  void recordPastTheLimitIsMalformedAndSparesItsNeighbours(String layout) throws IOException {
    String huge = "{\"id\":9,\"pad\":[" + "{\"x\":\"\\\"}\"},".repeat(50_000) + "1]}";
    Path file = write(layout.formatted(FIRST, huge, SECOND));
    List<Map<String, Object>> records =
        records(
            source(file),
            new Limits(1000, 256, 10, 10, 10, Limits.DEFAULT.query()),
            new ArrayList<>());
    assertThat(List.of(records.get(0), records.get(2))).isEqualTo(EXPECTED);
    assertThat(records).hasSize(3);
    assertThat(records.get(1))
        .containsEntry("id", 9L)
        .containsEntry("_error", "record_bytes: longer than 1000 bytes");
    assertThat(records(source(file)).get(1)).containsOnlyKeys("id", "pad");
  }

  @Test
  void logsOfRealProgramsNeedNoSettings() throws IOException {
    Path logs = Path.of(System.getProperty("project.root"), "../shared/logs");
    Assumptions.assumeTrue(Files.isDirectory(logs));
    for (Path file : FileListing.of(logs.resolve("*.{jsonl,log,logfmt}"))) {
      assertThat(records(source(file)))
          .as(file.toString())
          .hasSize((int) Files.readString(file).lines().filter(line -> !line.isBlank()).count())
          .allSatisfy(record -> assertThat(record).doesNotContainKey("_raw"));
    }
  }

  private Path write(String content) throws IOException {
    return write(content.getBytes(UTF_8));
  }

  private Path write(byte[] content) throws IOException {
    return Files.write(folder.resolve("app.log"), content);
  }

  private static Named<byte[]> text(String name, String content) {
    return Named.of(name, content.getBytes(UTF_8));
  }

  private static byte[] gzip(String content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
