package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.examples.LocalKafka;
import io.pplflink.internal.execution.ClusterRun;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.metrics.RecordCount;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that lose messages, go away or are replaced, under a running job or a stopped one. */
@Timeout(120)
class ChangingTopicsTest {
  private static final String QUERY = "source=logs | fields n";

  private final Broker broker = Broker.shared();
  private final Admin admin = broker.admin();
  private final NoticeLog notices = new NoticeLog();

  @TempDir Path folder;

  @AfterEach
  void close() {
    notices.close();
    admin.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"latest", "'2001-01-01T00:00:00Z'", "earliest"})
  void aJobResumesAtTheEarliestKeptAndCountsWhatExpired(String start) throws Exception {
    String topic = broker.newTopic("expired", 1);
    Queries queries = logs("topic: " + topic + ", start: " + start);
    String savepoint;
    try (var run = queries.start(QUERY)) {
      var first = CompletableFuture.supplyAsync(run::next, task -> new Thread(task).start());
      Eventually.holds(
          "the job has found its start",
          () -> {
            broker.send(topic, 0, "{'n':-1}");
            return first.isDone();
          });
      broker.send(topic, 0, "{'n':0}");
      Eventually.get("all is read", run::next, "{'n':0}"::equals);
      savepoint = run.stop(folder);
    }
    long saved = broker.committed(topic).size();
    broker.send(topic, 0, "{'n':1}", "{'n':2}", "{'n':3}", "{'n':4}", "{'n':5}");
    expire(topic, saved + 3);

    try (var run = queries.set("execution.state-recovery.path", savepoint).start(QUERY)) {
      assertThat(run.next(2)).containsExactly("{'n':4}", "{'n':5}");
      assertThat(notices.text()).contains("3 messages of topic " + topic + ", partition 0 expired");
      run.stop(folder);
      assertThat(expired(run)).isEqualTo(3);
    }
  }

  @Test
  void retentionOvertakesARunningJob() throws Exception {
    String topic = broker.newTopic("overtaken", 1);
    // One batch each, so that the consumer holds few of them at a time.
    for (int n = 0; n < 12; n++) {
      broker.send(Stream.of(new ProducerRecord<>(topic, "1000", "{\"n\":" + n + "}")));
    }
    String slow = SlowConsumer.properties("max.partition.fetch.bytes: 1");

    try (var run = logs("topic: " + topic + ", start: '2001-01-01', " + slow).start(QUERY)) {
      assertThat(run.next()).isEqualTo("{'n':0}");
      expire(topic, 11);
      long between = Stream.generate(run::next).takeWhile(row -> !row.equals("{'n':11}")).count();
      run.stop(folder);
      assertThat(expired(run)).isPositive().isEqualTo(10 - between);
      assertThat(notices.text()).contains((10 - between) + " messages of topic " + topic);
    }
  }

  @Test
  void topicsOfAPatternAreDeletedOrMadeAgainWhileTheJobIsStopped() throws Exception {
    String kept = broker.newTopic("stopped", 1);
    String empty = broker.newTopic("stopped", 2);
    String remade = broker.newTopic("stopped", 1);
    broker.send(kept, 0, "{'n':1}");
    broker.send(remade, 0, "{'n':2}");
    Queries queries = logs("topic_pattern: 'stopped-.*'");
    String savepoint;
    try (var run = queries.start(QUERY)) {
      assertThat(run.next(2)).containsExactlyInAnyOrder("{'n':1}", "{'n':2}");
      savepoint = run.stop(folder);
    }
    delete(empty);
    delete(remade);
    LocalKafka.createTopic(broker.servers(), remade, 1);
    broker.send(remade, 0, "{'n':3}", "{'n':4}");
    broker.send(kept, 0, "{'n':5}");

    try (var run = queries.set("execution.state-recovery.path", savepoint).start(QUERY)) {
      assertThat(run.next(3)).containsExactlyInAnyOrder("{'n':3}", "{'n':4}", "{'n':5}");
      assertThat(notices.text()).contains("'" + empty + "' has been deleted", "made again");
      assertThat(run.drain(folder)).isEmpty();
    }
  }

  @Test
  void windowsStopWaitingForATopicThatIsDeletedUnderTheJob() throws Exception {
    String kept = broker.newTopic("running", 1);
    String deleted = broker.newTopic("running", 1);
    broker.send(kept, 0, "{'ts':1}", "{'ts':16}", "{'ts':30}");
    broker.send(deleted, 0, "{'ts':2}", "{'ts':16}");
    var queries =
        new Queries()
            .kafka(
                "logs",
                "topic_pattern: 'running-.*', properties: {partition.discovery.interval.ms: 200}",
                "idle: 0s");

    try (var run = queries.start("source=logs | window 10s | stats min(ts) as n | fields n")) {
      assertThat(run.next()).isEqualTo("{'n':1}");
      delete(deleted);
      assertThat(run.next()).isEqualTo("{'n':16}");
      assertThat(notices.text()).contains("'" + deleted + "' has been deleted");
    }
  }

  @Test
  void aTopicThatIsMadeAgainUnderTheJobIsNamed() throws Exception {
    String topic = broker.newTopic("replaced", 1);
    broker.send(topic, 0, "{'n':1}");
    try (var run =
        logs("topic_pattern: 'replaced-.*', properties: {partition.discovery.interval.ms: 2000}")
            .start(QUERY)) {
      assertThat(run.next()).isEqualTo("{'n':1}");

      delete(topic);
      LocalKafka.createTopic(broker.servers(), topic, 1);
      broker.send(topic, 0, "{'n':2}", "{'n':3}");

      notices.await("'" + topic + "' has been deleted");
      Eventually.get("the new topic is read", run::next, "{'n':3}"::equals);
    }
  }

  @Test
  void onlyTheNewTopicIsReadWhenTheSourceIsChanged() throws Exception {
    String old = broker.newTopic("old", 2);
    String current = broker.newTopic("new", 2);
    broker.send(old, 0, "{'n':1}");
    String savepoint;
    try (var run = logs("topic: " + old).start(QUERY)) {
      assertThat(run.next()).isEqualTo("{'n':1}");
      savepoint = run.stop(folder);
    }
    broker.send(old, 0, "{'n':2}");
    broker.send(old, 1, "{'n':3}");
    broker.send(current, 0, "{'n':4}");

    try (var run =
        logs("topic: " + current).set("execution.state-recovery.path", savepoint).start(QUERY)) {
      assertThat(run.next()).isEqualTo("{'n':4}");
      broker.send(current, 1, "{'n':5}");
      assertThat(run.next()).isEqualTo("{'n':5}");
      assertThat(run.drain(folder)).isEmpty();
      assertThat(notices.text()).contains("'" + old + "' was read before");
    }
  }

  @Test
  void endLatestStopsAtAnOpenTransactionAndSaysSo() throws Exception {
    String topic = broker.newTopic("unfinished", 1);
    broker.send(topic, 0, "{'n':1}");

    try (var producer = broker.transactionalProducer(topic)) {
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "{\"n\":2}")).get();

      assertThat(logs("topic: " + topic + ", end: latest").rows(QUERY)).containsExactly("{'n':1}");
      assertThat(notices.text())
          .contains("transaction is open in topic " + topic + ", partition 0 at offset 1");
    }
  }

  @Test
  void topicsOfOnePartitionAreSpreadEvenlyOverAllReaders() throws Exception {
    List<String> topics = Stream.generate(() -> broker.newTopic("single", 1)).limit(6).toList();
    broker.send(topics.stream().map(topic -> new ProducerRecord<>(topic, "{}")));
    Plan plan = logs("topic: " + topics).plan(QUERY);
    InMemoryReporter reporter = InMemoryReporter.create();
    var settings = Configuration.fromMap(Map.of("parallelism.default", "3"));

    try (var cluster = new EmbeddedCluster(reporter.addToConfiguration(settings));
        ClusterRun run = cluster.start(plan)) {
      assertThat(Stream.generate(run::next).limit(6).toList()).hasSize(6);
      assertThat(
              reporter.findMetrics(run.job().client().getJobID(), "\\.ppl\\.recordsIn$").values())
          .extracting(metric -> ((Counter) metric).getCount())
          .containsExactly(2L, 2L, 2L);
    }
  }

  private static long expired(Queries.Run stopped) throws Exception {
    return RecordCount.EXPIRED.in(
        stopped.run().job().client().getJobExecutionResult().get().getAllAccumulatorResults());
  }

  private void expire(String topic, long before) throws Exception {
    admin
        .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(before)))
        .all()
        .get();
  }

  private void delete(String topic) throws Exception {
    admin.deleteTopics(List.of(topic)).all().get();
    Eventually.holds("the topic is gone", () -> !admin.listTopics().names().get().contains(topic));
  }

  private static Queries logs(String kafkaKeys) throws IOException {
    return new Queries().kafka("logs", kafkaKeys, "");
  }
}
