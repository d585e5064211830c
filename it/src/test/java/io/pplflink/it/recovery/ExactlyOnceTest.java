package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is killed in mid-stream, a read-committed consumer finds the batch result. */
@Timeout(600)
class ExactlyOnceTest {
  private static final int RECORDS = 1_000_000;
  private static final String QUERY =
      "source=logs | window 20s | stats count(), sum(id), dc(path) by user";

  // Its own broker, which it can restart at the same address.
  private static LocalKafka kafka;
  private static Broker broker;
  private static List<String> batchResult;

  @TempDir Path folder;

  private Traffic traffic;
  private String results;

  @BeforeAll
  static void startBrokerAndRunTheBatch(@TempDir Path folder) throws Exception {
    kafka = LocalKafka.start();
    broker = new Broker(kafka.bootstrapServers());
    new Traffic(broker, "", ExactlyOnceTest::fields).write(folder.resolve("logs.jsonl"), RECORDS);
    try (var batch =
        PplProcess.ppl(
            folder, "query", "--source", "logs=logs.jsonl", "--output", "jsonl", QUERY)) {
      batchResult = batch.finish().stream().sorted().toList();
    }
    assertThat(batchResult).hasSizeGreaterThan(10_000);
  }

  @AfterAll
  static void stopBroker() {
    kafka.close();
  }

  @BeforeEach
  void makeTopics() throws IOException {
    traffic = Traffic.onNewTopic(broker, ExactlyOnceTest::fields);
    results = broker.newTopic("results", 2);
    traffic.configure(
        folder,
        "out: {kafka: {bootstrap_servers: '" + broker.servers() + "', topic: " + results + "}}");
  }

  @Test
  void aKilledProcessResumesFromItsNewestCheckpoint() throws Exception {
    try (PplProcess killed = run()) {
      sendUntilMidStream(killed);
    }
    try (PplProcess resumed = run()) {
      sendTheRestAndCompare(resumed);
      assertThat(resumed.errors()).contains("Resuming from");
    }
  }

  @Test
  void aJobOutlivesARestartOfTheBroker() throws Exception {
    try (PplProcess job = run()) {
      sendUntilMidStream(job);
      kafka.stop();
      Thread.sleep(3000);
      kafka.resume();
      sendTheRestAndCompare(job);
    }
  }

  @Test
  void aJobOnAClusterOutlivesOneOfItsTaskManagers() throws Exception {
    try (var cluster = new ProcessCluster(folder);
        PplProcess job = run("--cluster", cluster.address())) {
      sendUntilMidStream(job);
      cluster.killABusyTaskManager();
      sendTheRestAndCompare(job);
      assertThat(cluster.jobManagerLog()).contains("RUNNING to RESTARTING");
      assertThat(job.errors()).contains("warning: restart 1 of the job: ");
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
                "-p",
                "2",
                "--checkpoint-dir",
                "state",
                "--checkpoint-interval",
                "1s",
                QUERY));
    arguments.addAll(List.of(more));
    return PplProcess.ppl(folder, arguments.toArray(String[]::new));
  }

  /** Returns when some output is committed, and more input has only just arrived. */
  private void sendUntilMidStream(PplProcess job) throws Exception {
    traffic.send(0, RECORDS / 4);
    job.await("some windows are committed", () -> !broker.committed(results).isEmpty());
    traffic.send(RECORDS / 4, RECORDS * 2 / 3);
  }

  private void sendTheRestAndCompare(PplProcess job) throws Exception {
    traffic.send(RECORDS * 2 / 3, RECORDS);
    traffic.closeWindows();
    job.await(
        "all windows are committed", () -> broker.committed(results).size() >= batchResult.size());
    job.stop();
    assertThat(broker.committedValues(results).stream().sorted().toList()).isEqualTo(batchResult);
  }

  private static String fields(int id) {
    return "\"user\":\"u" + id % 251 + "\",\"path\":\"/" + id % 13 + "\"";
  }
}
