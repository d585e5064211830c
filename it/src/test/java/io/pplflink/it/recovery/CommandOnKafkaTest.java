package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class CommandOnKafkaTest {
  private static final Path JOB_JAR =
      Path.of(System.getProperty("project.root"), "cli/target/ppl-flink-job.jar");
  private static final Path SQL_CLIENT =
      Path.of(System.getProperty("project.root"), "it/target/sql-client");

  private final Broker broker = Broker.shared();

  @TempDir Path folder;

  @Test
  void aQueryOnATopicEndsWhenItsHeadIsFull() throws Exception {
    String topic = broker.newTopic("head", 1);
    broker.send(topic, 0, "{'n':1}\n{'n':2}\n{'n':3}");
    new Traffic(broker, topic, id -> "").configure(folder, "");

    try (var query =
        PplProcess.ppl(
            folder,
            "query",
            "-c",
            "ppl.yaml",
            "--output",
            "jsonl",
            "source=logs | head 2 | fields n")) {
      assertThat(query.finish()).containsExactly("{\"n\":1}", "{\"n\":2}");
    }
  }

  @Test
  void flinkRunTakesTheJobJarToAClusterThatHasTheSqlConnector() throws Exception {
    String results = broker.newTopic("results", 1);
    Traffic traffic = Traffic.onNewTopic(broker, id -> "\"kind\":" + id % 2);
    traffic.configure(
        folder,
        "out: {kafka: {bootstrap_servers: '" + broker.servers() + "', topic: " + results + "}}");
    traffic.send(0, 101);
    traffic.closeWindows();

    // Its classes have the names of our connector's, but are built on a relocated Kafka client.
    try (Stream<Path> jars = Files.list(SQL_CLIENT)) {
      Files.copy(
          jars.filter(jar -> jar.toString().contains("sql-connector-kafka"))
              .findAny()
              .orElseThrow(),
          Files.createDirectories(folder.resolve("cluster/lib")).resolve("connector.jar"));
    }

    try (var cluster = new ProcessCluster(folder)) {
      cluster.flink(
          "run",
          "--detached",
          "--parallelism",
          "3",
          JOB_JAR.toString(),
          "--config",
          folder.resolve("ppl.yaml").toString(),
          "--sink",
          "out",
          "--checkpoint-dir",
          folder.resolve("state").toString(),
          "--checkpoint-interval",
          "1s",
          "source=logs | window 1m | stats count() as n by kind | fields kind, n");

      assertThat(
              Eventually.get(
                  "the window is committed",
                  () -> broker.committedValues(results),
                  rows -> rows.size() >= 2))
          .containsExactly("{\"kind\":0,\"n\":51}", "{\"kind\":1,\"n\":50}");
    }
  }
}
