package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No record that is in order within its partition is late, however the partitions are read. */
@Timeout(120)
class BacklogTest {
  private static final String COUNT = "source=logs | window 10s | stats count() as n | fields n";
  private static final String IMPATIENT = "idle: 200ms, lateness: 0s";
  private static final String SLOW = SlowConsumer.properties("");

  private final Broker broker = Broker.shared();

  @Test
  void aPartitionThatABusyReaderHasNotComeToIsNotIdle() throws Exception {
    String topic = broker.newTopic("busy", 4);
    try (var producer = broker.transactionalProducer(topic)) {
      for (int partition = 0; partition < 3; partition++) {
        producer.beginTransaction();
        send(producer, seconds(topic, partition, 0, 41, 20));
        producer.commitTransaction();
        // What ends the partition gives no record, but must still count as read.
        broker.send(Stream.of(new ProducerRecord<>(topic, partition, null, null)));
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(topic, partition, null, "{\"ts\":39}")).get();
        producer.abortTransaction();
      }
    }

    try (var run =
        logs(topic, SLOW, IMPATIENT).set("parallelism.default", "1").startWithDeadLetters(COUNT)) {
      assertThat(run.next(4)).containsOnly("{'n':30}");
      broker.send(topic, 3, "{'ts':50}");
      assertThat(run.next()).isEqualTo("{'n':3}");
    }
  }

  @Test
  void idlePartitionsAndSourcesThatWakeTogetherWaitForTheSlowest() throws Exception {
    String topic = broker.newTopic("waking", 2);
    String other = broker.newTopic("waking", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':10}");
    var queries =
        logs(topic, SLOW, IMPATIENT).kafka("more", "topic: " + other + ", " + SLOW, IMPATIENT);

    try (var run =
            queries.startWithDeadLetters(COUNT.replace("logs |", "logs | append [source=more] |"));
        var producer = broker.transactionalProducer(topic)) {
      assertThat(run.next()).isEqualTo("{'n':1}");
      producer.beginTransaction();
      send(producer, seconds(other, 0, 10, 31, 170));
      send(producer, seconds(topic, 1, 10, 31, 130));
      producer.flush();
      send(producer, seconds(topic, 0, 11, 31, 0));
      producer.commitTransaction();
      assertThat(run.next(2)).containsOnly("{'n':30}");
    }
  }

  @Test
  void aJumpIsNotBelievedWhileTheNextRecordIsUnread() throws Exception {
    String topic = broker.newTopic("leap", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':2}", "{'ts':5000}");
    broker.send(Stream.concat(seconds(topic, 0, 3, 4, 3500), seconds(topic, 0, 4, 11, 0)));

    try (var run = logs(topic, SLOW, "lateness: 0s").startWithDeadLetters(COUNT)) {
      assertThat(run.next()).isEqualTo("{'n':9}");
    }
  }

  @Test
  void windowsWaitForAnOpenTransactionAndSaySo() throws Exception {
    String topic = broker.newTopic("open", 2);
    broker.send(topic, 0, "{'ts':1}", "{'ts':30}");

    try (var notices = new NoticeLog();
        var producer = broker.transactionalProducer(topic)) {
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, 1, null, "{\"ts\":2}")).get();
      try (var run = logs(topic, "", IMPATIENT).startWithDeadLetters(COUNT)) {
        notices.await("windows wait for topic " + topic + ", partition 1");
        producer.commitTransaction();
        assertThat(run.next()).isEqualTo("{'n':2}");
      }
    }
  }

  @Test
  void noWindowClosesPastAPartitionThatHasJustBeenAdded() throws Exception {
    String topic = broker.newTopic("grown", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':10}");

    try (var run = logs(topic, "", "lateness: 0s").startWithDeadLetters(COUNT);
        Admin admin = broker.admin()) {
      assertThat(run.next()).isEqualTo("{'n':1}");
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(2))).all().get();
      Eventually.holds(
          "the partition can be written",
          () ->
              admin
                  .listOffsets(Map.of(new TopicPartition(topic, 1), OffsetSpec.latest()))
                  .all()
                  .toCompletionStage()
                  .handle((ends, failure) -> failure == null)
                  .toCompletableFuture()
                  .get());
      broker.send(topic, 1, "{'ts':11}", "{'ts':20}");
      broker.send(topic, 0, "{'ts':20}");
      assertThat(run.next()).isEqualTo("{'n':2}");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"ts\":\"soon\"}", "{\"ts\":\"2999-01-01T00:00:00Z\"}"})
  void aPartitionThatNeverGivesACredibleTimeHoldsNoWindowOpen(String record) throws Exception {
    String topic = broker.newTopic("timeless", 2);
    broker.send(topic, 0, "{'ts':1}", "{'ts':30}");
    var shipper = Executors.newSingleThreadScheduledExecutor();

    try (var producer = broker.producer()) {
      var unused =
          shipper.scheduleAtFixedRate(
              () -> {
                var ignored = producer.send(new ProducerRecord<>(topic, 1, null, record));
              },
              0,
              20,
              TimeUnit.MILLISECONDS);
      try (var run =
          logs(topic, "", "idle: 1s").set("parallelism.default", "1").startWithDeadLetters(COUNT)) {
        List<String> letters =
            Stream.generate(run::next).takeWhile(row -> !row.equals("{'n':1}")).toList();
        assertThat(letters).allMatch(letter -> letter.contains("'kind':'timeless'"));
        assertThat(letters.isEmpty()).isEqualTo(record.contains("2999"));
      }
    } finally {
      shipper.shutdownNow();
    }
  }

  @Test
  void aFastSourceWaitsForASlowOneAndNotForAnEmptyPartition() throws Exception {
    String fast = broker.newTopic("fast", 2);
    String slow = broker.newTopic("slow", 1);
    broker.send(seconds(fast, 0, 0, 2000, 0));
    broker.send(seconds(slow, 0, 0, 20, 100));
    // Malformed records become dead letters at once, which shows how far each source has come.
    broker.send(fast, 0, "{end of fast");
    broker.send(Stream.of(new ProducerRecord<>(slow, "{near end of slow")));
    broker.send(seconds(slow, 0, 20, 25, 100));
    String keys = "idle: 0s, format: json, on_malformed: dead-letter";
    var queries =
        logs(fast, SLOW, keys)
            .kafka("more", "topic: " + slow + ", " + SLOW, keys)
            .set("ppl.event-time.max-ahead", "200");

    try (var run =
        queries.startWithDeadLetters(COUNT.replace("logs |", "logs | append [source=more] |"))) {
      assertThat(run.next()).contains("near end of slow");
      assertThat(run.next()).contains("end of fast");
    }
  }

  /** A record for each second, which a {@link SlowConsumer} takes so long to read. */
  private static Stream<ProducerRecord<String, String>> seconds(
      String topic, int partition, int from, int to, int millis) {
    return IntStream.range(from, to)
        .mapToObj(ts -> new ProducerRecord<>(topic, partition, "" + millis, "{\"ts\":" + ts + "}"));
  }

  private static void send(
      KafkaProducer<String, String> producer, Stream<ProducerRecord<String, String>> messages) {
    messages.forEachOrdered(
        message -> {
          var unused = producer.send(message);
        });
  }

  private static Queries logs(String topic, String kafkaKeys, String keys) throws IOException {
    return new Queries().kafka("logs", "topic: " + topic + ", " + kafkaKeys, keys);
  }
}
