package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.recovery.Folders;
import io.pplflink.it.recovery.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The main job on Flink's own distributions. */
@OnRealServices
@Timeout(400)
class ApplicationModeTest {
  private static final int ROWS = 20_000;
  private static final List<String> MAIN_JOB =
      List.of(
          "--sink",
          "out",
          "--dead-letter",
          "dead",
          "source=logs | window 2s | fields id | fields - window_*");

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
        MAIN_JOB,
        () -> !Folders.committed(out).isEmpty() && broker.committedValues(dead).size() == 1);
    traffic.send(ROWS / 2, ROWS);
    traffic.sendTimeless();
    traffic.closeWindows();
    run("2.2", MAIN_JOB, () -> ids(out).size() >= ROWS && broker.committedValues(dead).size() >= 2);

    assertThat(ids(out).stream().mapToInt(Integer::parseInt).sorted().toArray())
        .isEqualTo(IntStream.range(0, ROWS).toArray());
    // The source's own reason reaches the letter only if its operators are chained.
    assertThat(broker.committedValues(dead))
        .hasSize(2)
        .allMatch(letter -> letter.contains("time_format"));
  }

  @Test
  void setOfQueriesWithALiveOneRunsOnOneTwenty() throws Exception {
    Broker broker = Broker.shared();
    String rules = broker.newTopic("rules", 1);
    broker.send(
        Stream.of(
            new ProducerRecord<>(
                rules, "live", "source=logs | where kind = 1 | window 1m | stats count() as n")));
    Traffic traffic = Traffic.onNewTopic(broker, id -> "\"kind\":" + id % 2);
    traffic.configure(folder, "out: {path: out}");
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        queries: {top: {query: "source=logs | where id < 99 | window 1m | top 1 kind", sink: out}}
        live_queries: {kafka: {bootstrap_servers: '%s', topic: %s}, source: logs, sink: out}
        """
            .formatted(broker.servers(), rules),
        StandardOpenOption.APPEND);
    traffic.send(0, ROWS);
    traffic.closeWindows();
    Path live = folder.resolve("out/live");
    Path top = folder.resolve("out/top");

    run(
        "1.20",
        List.of(),
        () -> !Folders.committed(live).isEmpty() && !Folders.committed(top).isEmpty());

    assertThat(Folders.lines(live)).singleElement().asString().contains("\"n\":" + ROWS / 2);
    assertThat(Folders.lines(top)).singleElement().asString().contains("\"kind\":0,\"count\":50");
  }

  private static List<String> ids(Path out) throws IOException {
    return Folders.lines(out).stream().filter(line -> !line.equals("id")).toList();
  }

  /** Kills the cluster once the condition holds. */
  private void run(String version, List<String> job, Callable<Boolean> done) throws Exception {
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
        new ArrayList<>(
            List.of(
                "--config",
                folder.resolve("ppl.yaml").toString(),
                "-p",
                "2",
                "--checkpoint-dir",
                folder.resolve("state").toString(),
                "--checkpoint-interval",
                "1s"));
    arguments.addAll(job);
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
