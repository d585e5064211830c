package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.recovery.Folders;
import io.pplflink.it.recovery.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The main job on Flink's own distributions. */
@OnRealServices
@Timeout(400)
class ApplicationModeTest {
  private static final int ROWS = 20_000;

  @TempDir Path folder;

  @Test
  void theMainJobRunsOnOneTwentyAndGoesOnFromItsCheckpointOnTwoTwo() throws Exception {
    Broker broker = Broker.shared();
    String dead = broker.newTopic("dead", 1);
    Traffic traffic = Traffic.onNewTopic(broker, id -> "\"kind\":" + id % 2);
    traffic.configure(
        folder,
        "out: {path: out, format: csv}, dead: {kafka: {bootstrap_servers: '%s', topic: %s}}"
            .formatted(broker.servers(), dead));
    Path out = folder.resolve("out");

    traffic.send(0, ROWS / 2);
    traffic.sendTimeless();
    run(
        "1.20",
        () -> !Folders.committed(out).isEmpty() && broker.committedValues(dead).size() == 1);
    traffic.send(ROWS / 2, ROWS);
    traffic.sendTimeless();
    traffic.closeWindows();
    run("2.2", () -> ids(out).size() >= ROWS && broker.committedValues(dead).size() >= 2);

    assertThat(ids(out).stream().mapToInt(Integer::parseInt).sorted().toArray())
        .isEqualTo(IntStream.range(0, ROWS).toArray());
    // The source's own reason reaches the letter only if its operators are chained.
    assertThat(broker.committedValues(dead))
        .hasSize(2)
        .allMatch(letter -> letter.contains("time_format"));
  }

  private static List<String> ids(Path out) throws IOException {
    return Folders.lines(out).stream().filter(line -> !line.equals("id")).toList();
  }

  /** Kills the cluster once the condition holds. */
  private void run(String version, Callable<Boolean> done) throws Exception {
    var flink = new FlinkDistribution(version, folder.resolve(version));
    flink.add("usrlib", FlinkDistribution.jobJar(version));
    if (version.equals("2.2")) {
      try (Stream<Path> jars = Files.list(FlinkDistribution.ROOT.resolve("it/target/sql-client"))) {
        flink.add(
            "lib",
            jars.filter(jar -> jar.toString().contains("sql-connector-kafka"))
                .findAny()
                .orElseThrow());
      }
    }
    List<String> arguments =
        List.of(
            "--config",
            folder.resolve("ppl.yaml").toString(),
            "--sink",
            "out",
            "--dead-letter",
            "dead",
            "-p",
            "2",
            "--checkpoint-dir",
            folder.resolve("state").toString(),
            "--checkpoint-interval",
            "1s",
            "source=logs | window 2s | fields id | fields - window_*");
    try (Server jobManager = flink.application(arguments);
        Server taskManager = flink.taskManager()) {
      jobManager.await(
          "the job on " + version + " has written",
          () -> {
            assertThat(taskManager.log()).doesNotContain("to FAILED");
            return done.call();
          });
    }
  }
}
