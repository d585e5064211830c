package io.pplflink.internal.file.source;

import static io.pplflink.internal.file.source.Reads.objects;
import static io.pplflink.internal.file.source.Reads.records;
import static io.pplflink.internal.file.source.Reads.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSourceTest {
  private static final FileSettings PLAIN = FileSettings.of(RecordSettings.DEFAULT);

  @TempDir Path folder;

  @Test
  void folderIsReadOldestFirstWithoutHiddenFiles() throws IOException {
    List<String> names = List.of("app.log.10", "app.log.2", "app.log", "day9/x.log", "day10/x.log");
    for (String name : names) {
      write(name, "{\"file\":\"" + name + "\"}");
    }
    write(".app.log.swp", "{}");
    assertThat(records(source(folder))).extracting(record -> record.get("file")).isEqualTo(names);
    assertThat(records(source(folder.resolve("day*/*.log")))).hasSize(2);
    assertThat(records(source(folder.resolve("**/*.log")))).hasSize(3);
  }

  @Test
  void missingFileFailsWithTheNearestName() throws IOException {
    write("app.log", "");
    assertThatThrownBy(source(folder.resolve("ap.log"))::verify)
        .hasMessageContainingAll("there is no file or folder", "did you mean 'app.log'?");
    assertThatThrownBy(source(folder.resolve("*.gz"))::verify)
        .hasMessageContaining("no file matches");
  }

  @Test
  void everyLineIsInExactlyOneSplitWhereverTheyAreCut() throws IOException {
    String content = "{\"n\":1}\r\n{\"n\":2}\n\n{\"n\":3}\r{\"n\":4}";
    Path file = write("app.log", "\uFEFF" + content);
    for (int cut = 1; cut <= content.length(); cut++) {
      List<Object> numbers =
          numbers(new FileSplit(0, "", file.toString(), 0, cut), Integer.MAX_VALUE);
      numbers.addAll(
          numbers(new FileSplit(0, "", file.toString(), cut, FileSplit.END), Integer.MAX_VALUE));
      assertThat(numbers).as("cut at " + cut).containsExactly(1L, 2L, 3L, 4L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"n\":%d}\r\n", "{\n\"n\":%d\n}", "%d,\"a\nb\"\n"})
  void readingResumesFromItsStoredPosition(String record) throws IOException {
    List<Long> all = LongStream.range(0, 30_000).boxed().toList();
    String header = record.startsWith("{") ? "" : "n,note\n";
    Path file =
        write(
            "app.log",
            all.stream().map(record::formatted).collect(Collectors.joining("", header, "")));
    assertThat(numbers(new FileSplit(0, "", file.toString(), 0, FileSplit.END), 1)).isEqualTo(all);
  }

  @Test
  void pipeGivesEachLineWithoutWaitingForTheNext() {
    var slow =
        new ByteArrayInputStream("{\"n\":1}\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] bytes, int from, int most) {
            assertThat(available()).as("bytes left to read").isPositive();
            return super.read(bytes, from, most);
          }
        };
    var source =
        new FileSource(
            "logs", Path.of("-"), PLAIN, 1, new PipedInput("standard input", () -> slow));
    List<Map<String, Object>> records = new ArrayList<>();
    source.read(
        Reads.everything(Limits.DEFAULT),
        (kind, what) -> {},
        row -> records.add(Reads.fields(row)),
        records::isEmpty);
    assertThat(records).isEqualTo(objects("{'n':1}"));
    assertThatThrownBy(() -> records(source)).hasMessageContaining("read by an earlier query");
  }

  @Test
  void jobReadsSplitsInParallelAndKeepsTheOrderOfTheFile() throws Exception {
    String content =
        IntStream.range(0, 2000)
            .mapToObj(n -> n % 500 == 7 ? "broken " + n : "{\"n\":" + n + "}")
            .collect(Collectors.joining("\n"));
    var pipe =
        new PipedInput("standard input", () -> new ByteArrayInputStream(content.getBytes(UTF_8)));
    var source = new FileSource("logs", Path.of("-"), PLAIN, 1000, pipe);
    Configuration loopback =
        new Configuration()
            .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
            .set(TaskManagerOptions.BIND_HOST, "127.0.0.1")
            .set(RestOptions.BIND_ADDRESS, "127.0.0.1");
    StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(3, loopback);
    env.disableOperatorChaining();
    List<Row> rows = source.read(env, Reads.everything(Limits.DEFAULT)).executeAndCollect(3000);
    assertThat(
            rows.stream()
                .sorted(Comparator.comparing(OrderKeys::of, Arrays::compareUnsigned))
                .map(Reads::fields))
        .hasSize(2000)
        .isEqualTo(records(source));
  }

  /** The values of n, with the reader stored and restored after so many blocks. */
  private static List<Object> numbers(FileSplit split, int blocksPerRun) throws IOException {
    List<Object> numbers = new ArrayList<>();
    FileSplit rest = split;
    while (true) {
      var decoder =
          new BlockDecoder(
              PLAIN,
              Reads.everything(Limits.DEFAULT),
              (kind, what) -> numbers.add(what.get()),
              letter -> {},
              row -> numbers.add(Reads.fields(row).get("n")));
      try (BlockReader reader = BlockReader.open(rest, PLAIN, Limits.DEFAULT)) {
        for (int i = 0; i < blocksPerRun; i++) {
          Block block = reader.next();
          if (block == null) {
            return numbers;
          }
          decoder.decode(block, () -> true);
        }
        rest = FileSplit.SERIALIZER.deserialize(1, FileSplit.SERIALIZER.serialize(reader.rest()));
      }
    }
  }

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }
}
