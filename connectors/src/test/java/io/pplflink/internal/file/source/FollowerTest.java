package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(30)
class FollowerTest {
  @TempDir Path folder;

  private Path log;
  private FileSettings settings = FileSettings.of(RecordSettings.DEFAULT);
  private Limits limits = Limits.DEFAULT;
  private Follower follower;

  @BeforeEach
  void createLog() throws IOException {
    log = Files.createFile(folder.resolve("app.log"));
  }

  @AfterEach
  void closeLog() throws IOException {
    if (follower != null) {
      follower.close();
    }
  }

  @Test
  void halfALineWaitsForItsRest() throws IOException {
    assertThat(news()).isEmpty();
    append(log, lines(1, 1) + "{\"n\":2");
    assertThat(news()).containsExactly(1L);
    assertThat(news()).isEmpty();
    append(log, "3}\r");
    assertThat(news()).containsExactly(23L);
    append(log, "\n" + lines(4, 4));
    assertThat(news()).containsExactly(4L);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '{\"n\":\"é\"}|{\"n\":\"😀\"}|'",
    "UTF-16, '{\"n\":\"é\"}|{\"n\":\"😀\"}|'",
    "UTF-8, '{| \"n\": \"é\"|}|{| \"n\": \"😀\"|}|'",
    "UTF-8, 'n=é|n=😀|'"
  })
  void fileThatGrowsByteByByteGivesItsRecords(String encoding, String content) throws IOException {
    List<Object> seen = new ArrayList<>();
    for (byte next : content.replace('|', '\n').getBytes(encoding)) {
      Files.write(log, new byte[] {next}, APPEND);
      seen.addAll(news());
    }
    assertThat(seen).containsExactly("é", "😀");
  }

  @Test
  void renamedFileIsReadUntilTheNewOneHasSomething() throws IOException {
    append(log, lines(1, 1));
    assertThat(news()).containsExactly(1L);
    Path old = Files.move(log, folder.resolve("anywhere"));
    append(old, lines(2, 2));
    assertThat(news()).containsExactly(2L);
    Files.createFile(log);
    assertThat(news()).isEmpty();
    append(old, lines(3, 4).strip());
    append(log, lines(5, 5));
    assertThat(news()).containsExactly(3L, 4L, 5L);
  }

  @Test
  void truncatedFileIsReadFromItsStartEvenIfItHasGrownAgain() throws IOException {
    append(log, lines(1, 3));
    assertThat(news()).hasSize(3);
    Files.writeString(log, lines(4, 4));
    assertThat(news()).containsExactly(4L);
    Files.writeString(log, lines(5, 9));
    assertThat(news()).isEqualTo(numbers(5, 9));
  }

  @Test
  void whatTruncationTookIsReadFromTheCopy() throws IOException {
    append(log, lines(1, 1) + "{\"n\"");
    assertThat(news()).containsExactly(1L);
    append(log, ":2}\n" + lines(3, 3));
    Files.copy(log, folder.resolve("app.log.1"));
    Files.writeString(log, lines(4, 4));
    assertThat(news()).containsExactly(2L, 3L, 4L);
  }

  @Test
  void eachCsvFileHasItsOwnHeader() throws IOException {
    log = folder.resolve("app.csv");
    append(log, "n,who\n");
    assertThat(news()).isEmpty();
    append(log, "1,a\n");
    assertThat(news()).containsExactly(1L);
    Files.writeString(log, "who;n\nb;2\n");
    assertThat(news()).containsExactly(2L);
  }

  @Test
  void resumesWhereItStopped() throws IOException {
    append(log, lines(1, 20_000) + "{\"n\":");
    assertThat(news()).isEqualTo(numbers(1, 20_000));
    restart();
    append(log, "7}\n");
    assertThat(news()).containsExactly(7L);
  }

  @Test
  void resumesThroughTheFilesThatWereRotatedMeanwhile() throws IOException {
    append(log, lines(1, 200));
    assertThat(news()).hasSize(200);
    restart();
    rotated("app.log.4", lines(-5, 0), 1);
    rotated("app.log.3.gz", lines(1, 300), 2);
    rotated("app.log.2", "", 3);
    rotated("app.log.1", lines(301, 310), 4);
    rotated("app-2.log", lines(900, 910), 5);
    Files.writeString(log, lines(311, 320));
    assertThat(news()).isEqualTo(numbers(201, 320));
  }

  @Test
  void copyOfAFileThatIsNotYetTruncatedIsNotReadAsWell() throws IOException {
    append(log, lines(1, 2));
    assertThat(news()).hasSize(2);
    restart();
    rotated("app.log.2", lines(1, 3), 1);
    rotated("app.log.1", lines(4, 5), 2);
    Files.writeString(log, lines(4, 6));

    assertThat(news()).isEqualTo(numbers(3, 6));
  }

  @Test
  void fileThatIsGoneAtARestartIsReportedOnce() throws IOException {
    append(log, lines(1, 2));
    assertThat(news()).hasSize(2);
    restart();
    Files.writeString(log, "");
    assertThat(news()).singleElement().asString().contains("is gone");
    restart();
    append(log, lines(3, 3));
    assertThat(news()).containsExactly(3L);
  }

  @Test
  void recordPastTheLimitIsSkippedHoweverSlowlyItComes() throws IOException {
    limits = limits.withRecordBytes(100);
    append(log, "{\"pad\":\"" + "x".repeat(200_000));
    assertThat(news()).singleElement().asString().startsWith("record_bytes");
    append(log, "x".repeat(1000));
    assertThat(news()).isEmpty();
    append(log, "\"}\n" + lines(1, 1));
    assertThat(news()).containsExactly(1L);
  }

  @Test
  void silenceEndsTheLastEvent() throws Exception {
    settings =
        new FileSettings(RecordSettings.DEFAULT, "UTF-8", null, "\\d", PartitionProgress.DEFAULT);
    append(log, "1 failed\n  at a\n2 failed\n  at b\n");
    List<Object> events = news();
    while (events.size() < 2) {
      Thread.sleep(Follower.PAUSE.toMillis());
      events.addAll(news());
    }
    assertThat(events).containsExactly("1 failed\n  at a", "2 failed\n  at b");
  }

  @Test
  void positionsOfVersionOneAreStillRead() throws IOException {
    byte[] saved = HexFormat.of().parseHex("04" + "04" + "7be9" + "0000000000000100");
    assertThat(FilePosition.SERIALIZER.deserialize(1, saved))
        .isEqualTo(new FilePosition(2, "{é", 256));
    assertThatThrownBy(() -> FilePosition.SERIALIZER.deserialize(2, saved))
        .hasMessageContaining("newer version");
  }

  @Test
  void compressedFileCannotBeFollowed() throws IOException {
    Path packed = rotated("app.log.1.gz", lines(1, 1), 1);
    assertThatThrownBy(Reads.source(packed, "follow", "true")::verify)
        .hasMessageContaining("is compressed");
  }

  /** Of each record that can be read now: its fault, or else its n, or else its text. */
  private List<Object> news() {
    if (follower == null) {
      follower = new Follower(log, FilePosition.FIRST, settings, limits);
    }
    List<Object> news = new ArrayList<>();
    var decoder =
        new BlockDecoder(
            settings,
            Reads.everything(limits),
            (kind, what) -> {},
            letter -> {},
            row -> {
              Map<String, Object> fields = Reads.fields(row);
              news.add(fields.getOrDefault("_error", fields.getOrDefault("n", fields.get("_raw"))));
            });
    for (Block block = follower.next(); block != null; block = follower.next()) {
      decoder.decode(block, () -> true);
    }
    return news;
  }

  private void restart() throws IOException {
    byte[] saved = FilePosition.SERIALIZER.serialize(follower.filePosition());
    follower.close();
    follower = new Follower(log, FilePosition.SERIALIZER.deserialize(1, saved), settings, limits);
  }

  private Path rotated(String name, String content, int day) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(content.getBytes(UTF_8));
    }
    return Files.setLastModifiedTime(file, FileTime.from(day, TimeUnit.DAYS));
  }

  private static void append(Path file, String text) throws IOException {
    Files.writeString(file, text, CREATE, APPEND);
  }

  private static List<Long> numbers(long first, long last) {
    return LongStream.rangeClosed(first, last).boxed().toList();
  }

  private static String lines(long first, long last) {
    return numbers(first, last).stream()
        .map("{\"n\":%d}\n"::formatted)
        .collect(Collectors.joining());
  }
}
