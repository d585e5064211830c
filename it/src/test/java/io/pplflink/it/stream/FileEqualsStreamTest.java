package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobStatus;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The same records, out of order within the lateness, give the same rows from a file and from a
 * topic.
 */
@Timeout(120)
class FileEqualsStreamTest {
  private static final long START = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();
  private static final int PARTITIONS = 3;
  private static final int RECORDS = 600;
  private static final int LATENESS_MILLIS = 4000;
  private static final String LOGS = "source=logs | where isnull(closing)";

  private static final List<String> COMMANDS =
      List.of(
          "stats count(), sum(n), dc(k) by span(ts, 10s), level",
          "timechart span=20s count() by level",
          "window 10s | stats count(), first(id), last(id), max(n) by k",
          "window 20s slide=5s | stats count(), avg(n) by level | sort - `count()` | head 1",
          "window gap=2s | stats count(), min(id), list(n)",
          "window gap=2s | head 2",
          "window 10s | top 2 k by level",
          "window 15s slide=5s | rare 1 k",
          "window 10s | sort - n | head 3",
          "window 10s | dedup 2 k",
          "window 10s | eventstats avg(n) as mean by k | where n > mean",
          "window 30s | sort n | window 5s | stats first(id), count()",
          "window 5s | stats count() as rows | window 20s | stats max(rows), sum(rows)",
          "window 10s | where level = 'ERROR' | join k ["
              + LOGS
              + " | window 10s | stats count() as peers by k]",
          "where level = 'ERROR' | join within=2s k ["
              + LOGS
              + " | eval other = id | fields k, other]",
          "where level = 'ERROR' | join type=full within=1s k ["
              + LOGS
              + " | where level = 'INFO' | eval other = id | fields k, other]",
          "lookup teams k | window 10s | stats count() by team",
          "where k in [source=teams | stats count() by k | fields k] | fields id",
          "where n > 50 | append ["
              + LOGS
              + " | where n < 10] | window 10s | stats count(), sum(n)",
          "window 20s | fieldsummary",
          "window 4s slide=2s | drift by level absent=2",
          "rex field=n '(?<d>.+)' | where exists [source=teams | where team = 'a' and match(k, 1)] | window 10s | stats max(d), covar_pop(1, n)");

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    long firstSeed = Long.getLong("ppl.seed", 1);
    return IntStream.range(0, COMMANDS.size())
        .mapToObj(i -> Arguments.of(COMMANDS.get(i), firstSeed + i));
  }

  @ParameterizedTest(name = "seed {1}: {0}")
  @MethodSource("cases")
  void aTopicGivesTheRowsThatAFileDoes(String commands, long seed) throws Exception {
    compare(LOGS + " | " + commands, "", seed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dedup k, level",
        "streamstats sum(n) as total by k",
        "head 40",
        "where level = 'ERROR' | join type=left max=1 within=1s k ["
            + LOGS
            + " | where level = 'INFO' | eval other = id | fields k, other] | window 10s | stats count(other), sum(other)"
      })
  void withNoWindowATopicIsAFileInTimeOrder(String commands) throws Exception {
    compare(LOGS + " | " + commands, " | sort ts", Long.getLong("ppl.seed", 1) + commands.length());
  }

  @Test
  void aTimeThatTheQuerySuppliesGivesTheSameWindowsOnBoth() throws Exception {
    compare(
        "source=logs | eval @timestamp = ts + 7000 | where isnull(closing) | window 10s | stats count(), first(id) by level",
        "",
        Long.getLong("ppl.seed", 1));
  }

  private void compare(String query, String fileOrder, long seed) throws Exception {
    var random = new Random(seed);
    List<List<String>> partitions = records(random);
    Path teams =
        Files.writeString(
            folder.resolve("teams.jsonl"),
            "{\"k\":1,\"team\":\"a\"}\n{\"k\":\"2\",\"team\":\"b\"}\n{\"k\":\"x\",\"team\":\"b\"}\n");
    // Partition by partition, so that records with one time are in the same order in both.
    Path file =
        Files.write(
            folder.resolve("logs.jsonl"), partitions.stream().flatMap(List::stream).toList());
    List<String> expected =
        new Queries()
            .file("logs", file)
            .file("teams", teams)
            .rows(query.replace(LOGS, LOGS + fileOrder));
    assertThat(expected).isNotEmpty();

    String topic = Broker.shared().newTopic("same", PARTITIONS);
    Queries stream =
        new Queries()
            .kafka("logs", "topic: " + topic, "idle: 0s, lateness: " + LATENESS_MILLIS + "ms")
            .file("teams", teams)
            .set("parallelism.default", Integer.toString(1 + (int) (seed % 3)))
            .set("state.backend.type", seed % 2 == 0 ? "rocksdb" : "hashmap")
            .set("ppl.event-time.max-wait", "0s")
            .set("pipeline.auto-watermark-interval", "5ms");
    try (var run = stream.start(query)) {
      Eventually.holds(
          "the job runs", () -> run.run().job().client().getJobStatus().get() == JobStatus.RUNNING);
      send(topic, partitions);
      List<String> rows = new ArrayList<>(run.next(expected.size()));
      rows.addAll(run.drain(folder));
      assertThat(rows).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  /** Slowly, so that windows close while records still come. */
  private static void send(String topic, List<List<String>> partitions)
      throws InterruptedException {
    try (var producer = Broker.shared().producer()) {
      for (int i = 0; i < RECORDS / PARTITIONS + 2; i++) {
        for (int partition = 0; partition < PARTITIONS; partition++) {
          List<String> records = partitions.get(partition);
          String value =
              i < records.size()
                  ? records.get(i)
                  : "{\"closing\":true,\"ts\":" + (START + Duration.ofDays(1).toMillis()) + "}";
          var unused = producer.send(new ProducerRecord<>(topic, partition, null, value));
        }
        Thread.sleep(5);
      }
    }
  }

  private static List<List<String>> records(Random random) {
    List<List<String>> partitions =
        Stream.<List<String>>generate(ArrayList::new).limit(PARTITIONS).toList();
    List<String> keys = List.of("1", "\"1\"", "2", "2.0", "\"x\"", "\"y\"", "null");
    long clock = START;
    for (int id = 0; id < RECORDS; id++) {
      clock += random.nextInt(40) == 0 ? 7000 : random.nextInt(4) * 100;
      long time = clock - random.nextInt(LATENESS_MILLIS / 100 + 1) * 100L;
      String extra =
          random.nextBoolean() ? ",\"extra" + random.nextInt(5) + "\":{\"a\":[" + id + "]}" : "";
      partitions
          .get(id % PARTITIONS)
          .add(
              "{\"id\":%d,\"ts\":%d,\"k\":%s,\"level\":\"%s\",\"n\":%d%s}"
                  .formatted(
                      id,
                      time,
                      keys.get(random.nextInt(keys.size())),
                      random.nextInt(4) == 0 ? "ERROR" : "INFO",
                      random.nextInt(100),
                      extra));
    }
    return partitions;
  }
}
