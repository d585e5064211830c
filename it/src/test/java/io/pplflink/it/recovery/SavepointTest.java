package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(600)
class SavepointTest {
  private static final Path FIXTURES =
      Path.of(System.getProperty("project.root"), "it/src/test/savepoints");
  private static final Map<String, String> FIXTURE_QUERIES =
      Map.of(
          "rows",
          "source=logs | window 1m | dedup user | stats count() as users, sum(id) as ids by kind",
          "maps",
          "source=logs | window 1m | sort id | dedup kind",
          "aggregates",
          "source=logs | window 1m | stats count(), sum(id), avg(id), min(user), dc(user) by kind");

  private final Broker broker = Broker.shared();

  @TempDir Path folder;

  @Test
  void aSavepointRestoresAtAnotherParallelism() throws Exception {
    int records = 40_000;
    String query =
        "source=logs | lookup teams user | window 5s | eventstats count() as peers by user | sort - id | dedup 2 user";
    Traffic traffic = Traffic.onNewTopic(broker, id -> "\"user\":" + id % 101);
    traffic.configure(folder, "out: {path: out}, dead: {path: dead}");
    Files.writeString(folder.resolve("teams.jsonl"), "{\"user\":7,\"team\":\"a\"}\n");
    List<String> expected = batchResult(traffic, records, query);

    try (PplProcess before = run("-p", "1", "--dead-letter", "dead", query)) {
      traffic.send(0, records / 2);
      before.await("a window is written", () -> !Folders.lines(folder.resolve("out")).isEmpty());
      before.stop();
      assertThat(before.errors()).contains("Stopped with the savepoint");
    }
    // Behind the windows that closed before the stop, which the new tasks never saw close.
    traffic.send(0, 1);
    traffic.send(records / 2, records);
    traffic.closeWindows();
    try (PplProcess after = run("-p", "3", "--dead-letter", "dead", query)) {
      after.await(
          "all windows are written",
          () -> Folders.lines(folder.resolve("out")).size() >= expected.size());
      after.stop();
      assertThat(after.errors()).containsPattern("Resuming from .*savepoint-");
    }

    assertThat(Folders.lines(folder.resolve("out"))).isEqualTo(expected);
    assertThat(Folders.lines(folder.resolve("dead")))
        .singleElement()
        .asString()
        .contains("\"kind\":\"late\"", "partition 0", "\\\"id\\\":0,");
  }

  /** Those that are kept, named VERSION-STATE. {@code -Dppl.savepoint=VERSION} adds a release's. */
  static Stream<String> fixtures() {
    Stream<String> added =
        Stream.ofNullable(System.getProperty("ppl.savepoint"))
            .flatMap(
                version -> FIXTURE_QUERIES.keySet().stream().map(state -> version + "-" + state));
    return Stream.concat(
            Folders.committed(FIXTURES).stream().map(kept -> kept.getFileName().toString()), added)
        .filter(name -> FIXTURE_QUERIES.containsKey(name.substring(name.lastIndexOf('-') + 1)))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void theSavepointsOfEachVersionRestore(String name) throws Exception {
    String query = FIXTURE_QUERIES.get(name.substring(name.lastIndexOf('-') + 1));
    Path savepoint = FIXTURES.resolve(name);
    String topic = "savepoint-" + name;
    LocalKafka.createTopic(broker.servers(), topic, Traffic.PARTITIONS);
    var traffic = new Traffic(broker, topic, id -> "\"user\":" + id % 300 + ",\"kind\":" + id % 2);
    traffic.configure(folder, "out: {path: '-', format: jsonl}");
    if (Files.exists(savepoint)) {
      // Only their offsets are as they were, so what the job knows of them is from the savepoint.
      new Traffic(broker, topic, id -> "\"user\":0").send(0, 200);
    } else {
      traffic.send(0, 200);
      takeFixture(query, savepoint);
    }
    traffic.send(200, 400);
    traffic.closeWindows();

    try (PplProcess job =
        run("-p", "2", "-D", "execution.state-recovery.path=" + savepoint.toUri(), query)) {
      job.await("the window is printed", () -> job.output().size() >= 2);
      job.stop();
      assertThat(job.output()).isEqualTo(batchResult(traffic, 400, query));
    }
  }

  private void takeFixture(String query, Path target) throws Exception {
    try (PplProcess job =
        run("-p", "1", "-D", "execution.checkpointing.data-inline-threshold=1m", query)) {
      job.await(
          "it has run for a while",
          () -> !Folders.named(folder.resolve("state"), "chk-\\d\\d+").isEmpty());
      job.stop();
    }
    Path savepoint = Folders.named(folder.resolve("state"), "savepoint-.*").get(0);
    assertThat(savepoint.toFile().list()).containsExactly("_metadata");
    // State that is inside the file is labelled with the folder, which is nobody's business.
    String bytes = Files.readString(savepoint.resolve("_metadata"), StandardCharsets.ISO_8859_1);
    String blanked = bytes.replace(folder.toString(), "/".repeat(folder.toString().length()));
    Files.writeString(
        Files.createDirectories(target).resolve("_metadata"), blanked, StandardCharsets.ISO_8859_1);
  }

  private List<String> batchResult(Traffic traffic, int records, String query) throws Exception {
    traffic.write(folder.resolve("logs.jsonl"), records);
    try (var batch =
        PplProcess.ppl(
            folder,
            "query",
            "-c",
            "ppl.yaml",
            "--source",
            "logs=logs.jsonl",
            "--output",
            "jsonl",
            query)) {
      return batch.finish();
    }
  }

  private PplProcess run(String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                "-c",
                "ppl.yaml",
                "--sink",
                "out",
                "--checkpoint-dir",
                "state",
                "--checkpoint-interval",
                "500ms"));
    arguments.addAll(List.of(more));
    return PplProcess.ppl(folder, arguments.toArray(String[]::new));
  }
}
