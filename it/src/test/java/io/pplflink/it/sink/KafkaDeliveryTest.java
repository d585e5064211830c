package io.pplflink.it.sink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pplflink.Ppl;
import io.pplflink.PplQuery;
import io.pplflink.PplSource;
import io.pplflink.WindowedSink;
import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import io.pplflink.it.stream.NoticeLog;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a Kafka sink has taken is committed, or the job says that it is not. */
@Timeout(180)
class KafkaDeliveryTest {
  private static final Broker BROKER = Broker.shared();
  private static final String INTERVAL = "execution.checkpointing.interval=";
  private static final String PAUSE = "execution.checkpointing.min-pause=";
  private static final String FROM = "execution.state-recovery.path=";
  private static final EmbeddedCluster CLUSTER =
      new EmbeddedCluster(
          Configuration.fromMap(
              Map.of(
                  "parallelism.default", "1",
                  "taskmanager.numberOfTaskSlots", "4",
                  "execution.checkpointing.interval", "100ms")));

  private final String in = BROKER.newTopic("in", 1);
  private final String out = BROKER.newTopic("delivered", 1);
  private final WindowedSink sink = WindowedSink.kafka(BROKER.servers(), out);
  private final Admin admin = BROKER.admin();
  private final List<RunningJob> jobs = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void cancelJobs() {
    jobs.forEach(RunningJob::cancel);
    admin.close();
  }

  @AfterAll
  static void stopCluster() {
    CLUSTER.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {INTERVAL + "15s", INTERVAL + "4s", PAUSE + "15s"})
  void timeoutThatNoCheckpointCouldMeetIsRefused(String setting) {
    assertThatThrownBy(() -> start(withTimeout("4000"), setting))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("transaction.timeout.ms is 4000");
  }

  @Test
  void timeoutThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> start(withTimeout("4s")))
        .isInstanceOf(PplException.class)
        .hasMessageContaining("transaction.timeout.ms");
  }

  @Test
  void fencedTransactionFailsTheJobAndItsNextRunUntilTheLossIsAccepted() throws Exception {
    RunningJob first = start(sink, INTERVAL + "10m", PAUSE + "10m");
    String savepoint = savepointWithPendingRow(first);
    String id = ids(TransactionState.ONGOING).get(0);
    admin.fenceProducers(List.of(id)).all().get();

    try (var notices = new NoticeLog()) {
      assertThatThrownBy(() -> stop(first)).isInstanceOf(PplException.class);
      assertThatThrownBy(first::await).isInstanceOf(PplException.class);
      assertThat(notices.text()).contains("'" + id + "'", "its rows are lost");
    }
    assertThatThrownBy(start(sink, FROM + savepoint)::await)
        .hasMessageContaining("'" + id + "'", "aborted or fenced");

    BROKER.send(in, 0, "{'n':1}");
    RunningJob last = start(sink, FROM + savepoint, "ppl.kafka.ignore-lost-transactions=true");
    assertThat(committed(last, 1)).containsExactly("{\"n\":1}");
  }

  @Test
  void jobThatIsBackAfterTheTimeoutFails() throws Exception {
    StreamExecutionEnvironment env = environment();
    query("source=logs").sinkTo(env, withTimeout("2000"));
    // So that no checkpoint commits the transaction first.
    env.enableCheckpointing(600_000).getCheckpointConfig().setMinPauseBetweenCheckpoints(600_000);
    RunningJob first = submit(env);
    String savepoint = savepointWithPendingRow(first);
    first.cancel();
    String id =
        Eventually.get(
                "the broker gives up",
                () -> ids(TransactionState.COMPLETE_ABORT),
                ids -> !ids.isEmpty())
            .get(0);
    // The coordinator alone must tell, as for a user who may not read the topic.
    expire(1);

    assertThatThrownBy(start(sink, FROM + savepoint)::await).hasMessageContaining("'" + id + "'");
  }

  @Test
  void committedTransactionFailsNoRestoreAndIdsAreUsedAgain() throws Exception {
    String sameJob = "ppl.job.id=" + out;
    RunningJob first = start(sink, sameJob, INTERVAL + "10m", PAUSE + "10m");
    savepointWithPendingRow(first);
    String id = ids(TransactionState.ONGOING).get(0);
    String savepoint = stop(first);

    RunningJob second = start(sink, sameJob, FROM + savepoint);
    for (int n = 1; n <= 6; n++) {
      BROKER.send(in, 0, "{'n':" + n + "}");
      assertThat(committed(second, n + 1)).hasSize(n + 1);
    }
    stop(second);
    assertThat(ids(null)).contains(id).hasSizeLessThanOrEqualTo(4);

    // Its id has had other transactions since, but the topic shows how it ended.
    try (var notices = new NoticeLog()) {
      RunningJob third = start(sink, sameJob, FROM + savepoint);
      assertThat(committed(third, 13)).hasSize(13);
      stop(third);
      assertThat(notices.text()).doesNotContain(id);
    }

    // As after a week: the broker knows neither the id nor the messages.
    Path metadata = Path.of(URI.create(savepoint)).resolve("_metadata");
    String unknown = id.replace("ppl-", "old-");
    Files.writeString(
        metadata, Files.readString(metadata, ISO_8859_1).replace(id, unknown), ISO_8859_1);
    expire(BROKER.written(out).get(12).offset() + 1);
    try (var notices = new NoticeLog()) {
      assertThat(committed(start(sink, sameJob, FROM + savepoint), 6)).hasSize(6);
      assertThat(notices.text()).contains("no longer tells how the transaction '" + unknown);
    }
  }

  @Test
  void runAfterAKillAbortsWhatWasOpenUnderTheIdOfACommittedTransaction() throws Exception {
    String sameJob = "ppl.job.id=" + out;
    RunningJob first = start(sink, sameJob, INTERVAL + "10m", PAUSE + "10m");
    savepointWithPendingRow(first);
    String id = ids(TransactionState.ONGOING).get(0);
    String savepoint = stop(first);
    BROKER.leaveOpen(id, List.of(new ProducerRecord<>(out, "never committed")));
    BROKER.send(in, 0, "{'n':1}");

    RunningJob second = start(sink, sameJob, FROM + savepoint, INTERVAL + "10m", PAUSE + "10m");
    written(second, 3);

    assertThat(ids(TransactionState.ONGOING)).doesNotContain(id);
    stop(second);
    assertThat(BROKER.committedValues(out)).containsExactly("{\"n\":0}", "{\"n\":1}");
  }

  @Test
  void cancelledJobLeavesNoAdminClientBehind() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    BROKER.send(in, 0, "{'n':0}");
    RunningJob job = start(sink);
    committed(job, 1);
    job.cancel();

    Eventually.holds(
        "the job's clients are closed",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("kafka-admin-client-thread"))
                .allMatch(before::contains));
  }

  @Test
  void sinksOfOneTopicInOneJobAndInAnotherLeaveEachOtherAlone() throws Exception {
    BROKER.send(in, 0, "{'n':0}");
    StreamExecutionEnvironment env = environment(INTERVAL + "10m", PAUSE + "10m");
    query("source=logs | eval n = 1").sinkTo(env, sink);
    query("source=logs | eval n = 2").sinkTo(env, sink);
    RunningJob first = submit(env);
    written(first, 2);
    RunningJob second = start(sink);
    written(second, 3);
    stop(first);

    assertThat(committed(second, 3))
        .containsExactlyInAnyOrder("{\"n\":0}", "{\"n\":1}", "{\"n\":2}");
  }

  @Test
  void givenPrefixThatStartsAnotherAbortsNothingOfIt() throws Exception {
    BROKER.send(in, 0, "{'n':0}");
    String key = "kafka.transactional_id_prefix";
    RunningJob longer = start(sink.option(key, out + "-job10"), INTERVAL + "10m", PAUSE + "10m");
    written(longer, 1);
    RunningJob shorter = start(sink.option(key, out + "-job1"));
    written(shorter, 2);
    stop(longer);

    assertThat(committed(shorter, 2)).hasSize(2);
    assertThat(ids(null)).allMatch(id -> id.startsWith(out + "-job1"));
  }

  @ParameterizedTest
  @CsvSource({"exactly-once, same", "exactly-once, other", "at-least-once, same"})
  void runAfterAKillAbortsWhatTheLastLeftOpenAndCommitsWhatItsSavepointHolds(
      String delivery, String jobId) throws Exception {
    RunningJob first = start(sink, "ppl.job.id=same", INTERVAL + "10m", PAUSE + "10m");
    String savepoint = savepointWithPendingRow(first);
    String pending = ids(TransactionState.ONGOING).get(0);
    first.cancel();
    BROKER.leaveOpen(
        pending.replaceAll("\\d+$", "7"), List.of(new ProducerRecord<>(out, "never committed")));

    BROKER.send(in, 0, "{'n':1}");
    RunningJob second =
        start(sink.option("kafka.delivery", delivery), "ppl.job.id=" + jobId, FROM + savepoint);
    assertThat(committed(second, 2)).containsExactly("{\"n\":0}", "{\"n\":1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exactly-once", "at-least-once"})
  void rowOverTheTopicsLimitEndsTheJob(String delivery) throws Exception {
    BROKER.send(in, 0, "{'text':'" + "x".repeat(5000) + "'}");
    RunningJob job = start(toSmallTopic().option("kafka.delivery", delivery));

    assertThatThrownBy(job::await)
        .hasMessageContaining("too large", out + "-small")
        .isInstanceOfSatisfying(
            PplException.class,
            error -> assertThat(error.hint().orElse("")).contains("max.message.bytes"));
  }

  @Test
  void smallRowsPassATopicWhoseLimitIsUnderABatch() throws Exception {
    BROKER.send(
        in, 0, IntStream.range(0, 3000).mapToObj("{'n':%d}"::formatted).toArray(String[]::new));
    RunningJob job = start(toSmallTopic(), "restart-strategy.type=none");

    assertThat(until(job, () -> BROKER.committedValues(out + "-small"), 3000))
        .isEqualTo(IntStream.range(0, 3000).mapToObj("{\"n\":%d}"::formatted).toList());
  }

  @Test
  void deadLettersAreCutToTheSinksLimit() throws Exception {
    BROKER.send(in, 0, "{" + "\u0001é😀".repeat(3000), "{" + "x".repeat(9000), "{short");
    StreamExecutionEnvironment env = environment();
    query("source=logs")
        .sinkTo(env, sink, toSmallTopic().option("kafka.max_message_bytes", "1500"));

    List<String> letters = until(submit(env), () -> BROKER.committedValues(out + "-small"), 3);
    assertThat(letters.subList(0, 2))
        .allSatisfy(
            letter -> {
              assertThat(letter.getBytes(UTF_8).length).isBetween(1400, 1500);
              assertThat(letter).contains("only the start of the record", "offset");
            });
    assertThat(letters.get(2)).contains("{short").doesNotContain("only the start");
  }

  private WindowedSink withTimeout(String millis) {
    return sink.option("kafka.properties.transaction.timeout.ms", millis);
  }

  private WindowedSink toSmallTopic() throws Exception {
    var topic = new NewTopic(out + "-small", Optional.of(1), Optional.empty());
    admin.createTopics(List.of(topic.configs(Map.of("max.message.bytes", "2000")))).all().get();
    Eventually.holds(
        "the broker has the topic", () -> admin.listTopics().names().get().contains(topic.name()));
    BROKER.committed(topic.name());
    return WindowedSink.kafka(BROKER.servers(), topic.name());
  }

  /** A savepoint of a job that goes on commits nothing. */
  private String savepointWithPendingRow(RunningJob job) throws Exception {
    BROKER.send(in, 0, "{'n':0}");
    written(job, 1);
    return job.client()
        .triggerSavepoint(folder.toUri().toString(), SavepointFormatType.CANONICAL)
        .get();
  }

  private String stop(RunningJob job) {
    String savepoint = job.stopWithSavepoint(folder.toUri().toString());
    job.await();
    return savepoint;
  }

  /** Those of this test's topic that are in a state, or with null in any. */
  private List<String> ids(TransactionState state) throws Exception {
    return admin.listTransactions().all().get().stream()
        .filter(listed -> state == null || listed.state() == state)
        .map(TransactionListing::transactionalId)
        .filter(id -> id.contains(out + "-"))
        .toList();
  }

  private void expire(long before) throws Exception {
    admin
        .deleteRecords(Map.of(new TopicPartition(out, 0), RecordsToDelete.beforeOffset(before)))
        .all()
        .get();
  }

  private void written(RunningJob job, int count) throws Exception {
    until(job, () -> BROKER.written(out), count);
  }

  private List<String> committed(RunningJob job, int count) throws Exception {
    return until(job, () -> BROKER.committedValues(out), count);
  }

  private static <T> List<T> until(RunningJob job, Callable<List<T>> messages, int count)
      throws Exception {
    List<T> found =
        Eventually.get(
            "the sink has written", messages, all -> job.hasEnded() || all.size() >= count);
    if (job.hasEnded()) {
      job.await();
    }
    return found;
  }

  private RunningJob start(WindowedSink to, String... settings) {
    StreamExecutionEnvironment env = environment(settings);
    query("source=logs").sinkTo(env, to);
    return submit(env);
  }

  private PplQuery query(String text) {
    return Ppl.create()
        .source("logs", PplSource.kafka(BROKER.servers(), in).option("on_malformed", "dead-letter"))
        .query(text);
  }

  private static StreamExecutionEnvironment environment(String... settings) {
    StreamExecutionEnvironment env = CLUSTER.environment(RuntimeExecutionMode.STREAMING);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      env.configure(Configuration.fromMap(Map.of(parts[0], parts[1])));
    }
    return env;
  }

  private RunningJob submit(StreamExecutionEnvironment env) {
    RunningJob job = CLUSTER.submit(env, out);
    jobs.add(job);
    return job;
  }
}
