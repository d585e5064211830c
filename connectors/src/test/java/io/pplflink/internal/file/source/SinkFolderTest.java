package io.pplflink.internal.file.source;

import static io.pplflink.internal.file.source.Reads.objects;
import static io.pplflink.internal.file.source.Reads.records;
import static io.pplflink.internal.file.source.Reads.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file source on what sinks write. */
class SinkFolderTest {
  private static final String FIRST = "2026-03-01T10-00-00Z_2026-03-01T10-01-00Z";
  private static final String SECOND = "2026-03-01T10-01-00Z_2026-03-01T10-01-00.500Z";

  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text.replace('\'', '"'));
  }

  private void writeWindow(String name) throws IOException {
    write(name + "/part-0.jsonl", "{'n':1}");
    write(name + "/part-10.jsonl", "{'n':3}");
    write(name + "/part-2.jsonl", "{'n':2}");
    write(
        name + "/_SUCCESS",
        "{'rows':3,'columns':[{'name':'n','type':'bigint'}],'parts':[{'name':'part-0.jsonl'},{'name':'part-2.jsonl'},{'name':'part-10.jsonl'}]}");
  }

  private List<Object> numbersIn(String path) {
    return records(source(folder.resolve(path))).stream().map(row -> row.get("n")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        FIRST,
        "*",
        "**",
        "2026-03-01T10-0*",
        "*/*",
        "*/*.jsonl",
        "**/part-*",
        FIRST + "/*"
      })
  void onlyThePartsOfCompleteWindowsAreRead(String path) throws IOException {
    writeWindow(FIRST);
    write(FIRST + "/part-7.jsonl", "{'n':'left by an earlier job'}");
    write(SECOND + "/part-0.jsonl", "{'n':4}");
    write(SECOND + "/.part-1.jsonl.inprogress.1", "{'n':5}");

    assertThat(numbersIn(path)).containsExactly(1L, 2L, 3L);
  }

  @Test
  void unfinishedWindowIsToldOfAndCannotBeNamed() throws IOException {
    write(SECOND + "/part-0.jsonl", "{'n':4}");
    write("result/part-0.jsonl", "{'n':5}");
    write("result/.part-1.jsonl.inprogress.1", "{'n':6}");
    List<Path> unfinished = new ArrayList<>();

    assertThat(FileListing.of(folder, unfinished::add)).isEmpty();
    assertThat(unfinished)
        .containsExactlyInAnyOrder(folder.resolve(SECOND), folder.resolve("result"));
    assertThatThrownBy(source(folder.resolve(SECOND))::verify)
        .hasMessageContaining("has no _SUCCESS yet");
  }

  @Test
  void windowIsKnownUnderAnyNameAndMustHaveAllItsParts() throws IOException {
    writeWindow("copy");
    assertThat(numbersIn("copy")).containsExactly(1L, 2L, 3L);
    assertThat(records(source(folder.resolve("copy/_SUCCESS"))).get(0)).containsEntry("rows", 3L);

    Files.delete(folder.resolve("copy/part-2.jsonl"));
    assertThatThrownBy(source(folder)::verify)
        .hasMessageContainingAll("part-2.jsonl", "does not exist");
  }

  @Test
  void otherFoldersAreReadWhole() throws IOException {
    write(FIRST + "/app.log", "{'n':1}");
    write("a/_SUCCESS", "{'n':2}");
    write("a/part-0.jsonl", "{'n':3}");
    write("b/_SUCCESS", "");
    write("b/part-0.jsonl", "{'n':4}");
    write("result/part-0.jsonl", "{'n':5}");

    assertThat(numbersIn("")).containsExactly(1L, 2L, 3L, 4L, 5L);
    assertThatThrownBy(() -> numbersIn("*")).hasMessageContaining("no file matches");
  }

  @ParameterizedTest
  @CsvSource({"jsonl.gz", "jsonl.zst", "csv.gz", "csv.zst"})
  void everyMemberOrFrameOfACompressedFileIsRead(String extension) throws IOException {
    Path file = Files.createFile(folder.resolve(FIRST + "." + extension));
    List<String> pieces =
        extension.startsWith("csv")
            ? List.of("n\n", "1\n", "", "2\n")
            : List.of("{\"n\":1}\n", "", "{\"n\"", ":2}\n");
    for (String piece : pieces) {
      try (OutputStream plain = Files.newOutputStream(file, StandardOpenOption.APPEND);
          OutputStream out =
              extension.endsWith("gz")
                  ? new GZIPOutputStream(plain)
                  : new ZstdOutputStream(plain)) {
        out.write(piece.getBytes(UTF_8));
      }
    }

    assertThat(records(source(folder))).isEqualTo(objects("{'n':1}", "{'n':2}"));
  }

  @Test
  void parquetNamesTheArtifactThatReadsIt() throws IOException {
    write("data", "PAR1\u0015");

    assertThatThrownBy(source(folder)::verify)
        .hasMessageContaining("io.pplflink:ppl-flink-parquet");
  }

  @Test
  void textThatStartsWithParquetsMagicIsText() throws IOException {
    write("app.log", "PAR1 is up");

    assertThat(records(source(folder))).isEqualTo(objects("{'_raw':'PAR1 is up'}"));
  }

  @Test
  void restOfAParquetSplitIsTheRowsNotYetGiven() throws IOException {
    var split = new FileSplit(0, "a.parquet", "a.parquet", 100, 2000);
    var blocks = new RowRanges(split);

    assertThat(blocks.next().range()).isEqualTo(split.range(100, 1124));
    var resumed = new RowRanges(blocks.rest());
    assertThat(resumed.next().range()).isEqualTo(split.range(1124, 2000));
    assertThat(resumed.next()).isNull();
  }
}
