package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Headers and partial lines, in files that are read in blocks, resumed and followed. */
class StatefulFilesTest {
  private static final FileSettings SETTINGS = FileSettings.of(RecordSettings.DEFAULT);
  private static final String CRI = "2026-03-01T10:00:01Z ";

  @TempDir Path folder;
  private final List<Object> seen = new ArrayList<>();
  private FollowedDecoders decoders = new FollowedDecoders(name -> decoder());

  private BlockDecoder decoder() {
    return new BlockDecoder(
        SETTINGS,
        Reads.everything(Limits.DEFAULT),
        (kind, what) -> {},
        letter -> {},
        row -> seen.add(Reads.fields(row).getOrDefault("n", Reads.fields(row).get("_error"))));
  }

  @Test
  void resumingAfterEveryBlockChangesNoRow() throws IOException {
    var parts = new StringBuilder();
    var headed = new StringBuilder();
    List<Object> expected = new ArrayList<>();
    String padding = "x".repeat(3000);
    for (long n = 0; n < 200; n++) {
      parts.append(
          CRI
              + "stdout P n="
              + n
              + "\n"
              + CRI
              + "stdout P  a="
              + padding
              + "\n"
              + CRI
              + "stdout F\n");
      headed
          .append(n % 70 != 0 ? "" : n % 140 == 0 ? "#Fields: n a\n" : "#Fields: a n\n")
          .append(n % 140 < 70 ? n + " " + padding : padding + " " + n)
          .append('\n');
      expected.add(n);
    }

    assertThat(readResuming(headed.toString())).isEqualTo(expected);
    expected.add("the last part of the line is missing");
    assertThat(readResuming(parts + CRI + "stderr P cut\n")).isEqualTo(expected);
  }

  private List<Object> readResuming(String content) throws IOException {
    seen.clear();
    var split =
        new FileSplit(
            0,
            "app.log",
            Files.writeString(folder.resolve("app.log"), content).toString(),
            0,
            FileSplit.END);
    for (int blocks = 0; ; blocks++) {
      try (BlockReader reader = BlockReader.open(split, SETTINGS, Limits.DEFAULT)) {
        assertThat(reader.isSplittable()).isFalse();
        Block block = reader.next();
        if (block == null) {
          assertThat(blocks).isGreaterThan(3);
          return seen;
        }
        decoder().decode(block, () -> true);
        split = reader.rest();
      }
    }
  }

  @Test
  void headerOrPartOfOneFileSaysNothingOfTheNext() throws IOException {
    append("1.log", CRI + "stdout P n=1");
    append("2.log", CRI + "stdout F n=2");

    assertThat(Reads.records(Reads.source(folder)))
        .extracting(row -> row.get("n"))
        .containsExactly(null, 2L);
  }

  @Test
  void logThatQuotesATableIsNoCsv() throws IOException {
    append(
        "db.log", "2026-03-01 10:00:05 UTC [12] STATEMENT:  select\n" + "\tcolumn_a,\n".repeat(9));

    assertThat(Reads.records(Reads.source(folder)))
        .hasSize(10)
        .allMatch(row -> row.containsKey("_raw") && !row.containsKey("_error"));
  }

  @Test
  void globIsFollowedThroughNewFilesRotationsAndARestart() throws IOException {
    append("a.log.1", "n=1");
    append("a.log", "n=2");
    append("b.log", "#Fields: n x\n3 x");
    FollowPositions saved;
    try (Followers followers = follow(FollowPositions.FIRST)) {
      assertThat(news(followers)).containsExactlyInAnyOrder(1L, 2L, 3L);
      Files.move(folder.resolve("a.log.1"), folder.resolve("a.log.2"));
      Files.move(folder.resolve("a.log"), folder.resolve("a.log.1"));
      assertThat(news(followers)).isEmpty();
      append("a.log", "n=4");
      append("c.log", CRI + "stdout P n=5");
      assertThat(news(followers)).containsExactly(4L);
      saved =
          FollowPositions.SERIALIZER.deserialize(
              2, FollowPositions.SERIALIZER.serialize(followers.positions()));
    }
    append("b.log", "6 x");
    append("c.log", CRI + "stdout F 0\n" + CRI + "stdout P cut");
    decoders = new FollowedDecoders(name -> decoder());

    try (Followers followers = follow(saved)) {
      assertThat(news(followers)).containsExactlyInAnyOrder(6L, 50L);
      Files.delete(folder.resolve("c.log"));
      assertThat(news(followers)).containsExactly("the last part of the line is missing");
      assertThat(followers.positions().byName()).hasSize(2);
    }
  }

  @Test
  void archiveThatAGlobMatchesIsReadOnce() throws IOException {
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("old.log.gz")))) {
      out.write("n=1\n".getBytes(UTF_8));
    }
    try (Followers followers = follow(FollowPositions.FIRST)) {
      assertThat(news(followers)).containsExactly(1L);
      assertThat(news(followers)).isEmpty();
    }
  }

  @Test
  void positionThatTheFirstReleaseSavedIsThatOfTheOnlyFile() throws IOException {
    var position = new FilePosition(2, "n=1\n", 4);

    assertThat(
            FollowPositions.SERIALIZER
                .deserialize(1, FilePosition.SERIALIZER.serialize(position))
                .byName())
        .isEqualTo(Map.of(FollowPositions.ONLY, position));
  }

  private Followers follow(FollowPositions positions) {
    return new Followers(
        folder.resolve("*.log*"), true, positions, SETTINGS, Limits.DEFAULT, Duration.ZERO);
  }

  private List<Object> news(Followers followers) {
    seen.clear();
    for (FollowedBlock next = followers.next(); next != null; next = followers.next()) {
      decoders.decode(next, () -> true);
    }
    return List.copyOf(seen);
  }

  private void append(String name, String lines) throws IOException {
    Files.writeString(
        folder.resolve(name), lines + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
