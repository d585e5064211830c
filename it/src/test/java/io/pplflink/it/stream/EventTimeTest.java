package io.pplflink.it.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class EventTimeTest {
  private static final String COUNT =
      "source=logs | window 10s | stats count() as n, min(ts) as first | fields first, n";

  private final Broker broker = Broker.shared();

  @Test
  void recordsThatTheFilterDropsStillCloseWindows() throws Exception {
    String topic = broker.newTopic("filtered", 1);
    broker.send(topic, 0, "{'ts':1,'keep':true}", "{'ts':2,'keep':true}", "{'ts':30}");

    try (var run =
        logs(topic, "")
            .start("source=logs | where keep = true | stats count() as n by span(ts, 10s) as t")) {
      assertThat(run.next()).isEqualTo("{'n':2,'t':'1970-01-01 00:00:00'}");
    }
  }

  @Test
  void recordsThatAreRuledOutByTheirBytesStillCloseWindows() throws Exception {
    String topic = broker.newTopic("ruled-out", 1);
    broker.send(topic, 0, Collections.nCopies(1100, "{'ts':1,'msg':'hay'}").toArray(String[]::new));
    broker.send(topic, 0, "{'ts':2,'msg':'Needle'}", "{'ts':3,'msg':'n\\u0065edle'}", "{'ts':30}");

    try (var run =
        logs(topic, "").start("source=logs needle | window 10s | stats count() as n | fields n")) {
      assertThat(run.next()).isEqualTo("{'n':2}");
    }
    assertThat(
            new Queries()
                .kafka("logs", "topic: " + topic + ", end: latest", "")
                .rows("source=logs | where msg = 'needle' | fields ts"))
        .containsExactly("{'ts':3}");
  }

  @Test
  void theQueryCanSupplyTheTimeAndWatermarksStayPerPartition() throws Exception {
    String topic = broker.newTopic("supplied", 2);
    broker.send(topic, 0, inText(1), inText(16), inText(50));
    broker.send(topic, 1, inText(16));
    String query =
        "source=logs | rex field=log 'at (?<at>[0-9]+)' | eval @timestamp = at | where log != 'at 50' | window 10s | stats count() as n | fields n";
    try (var run =
        logs(topic, "idle: 0s").set("parallelism.default", "1").startWithDeadLetters(query)) {
      assertThat(run.next()).isEqualTo("{'n':1}");

      broker.send(topic, 1, inText(2), "{'log':'no time'}");
      assertThat(run.next()).contains("'kind':'late'", "partition 1, offset 1");
      assertThat(run.next()).contains("'kind':'timeless'", "partition 1, offset 2");

      broker.send(topic, 1, inText(12), inText(50));
      assertThat(run.next()).isEqualTo("{'n':3}");
    }
  }

  @Test
  void theTimeFieldMayBeOneThatAPatternExtracts() throws Exception {
    String topic = broker.newTopic("extracted", 1);
    broker.send(topic, 0, inText(1), inText(2), inText(30));
    try (var run =
        new Queries()
            .kafka("logs", "topic: " + topic, "time_field: at")
            .start(
                "source=logs | rex field=log 'at (?<at>[0-9]+)' | timechart span=10s count() as n | fields n")) {
      assertThat(run.next()).isEqualTo("{'n':2}");
    }
  }

  @Test
  void eachElementOfAnExpandedRecordHasItsOwnTime() throws Exception {
    String topic = broker.newTopic("batched", 1);
    broker.send(topic, 0, "{'events':[{'time':1},{'time':30},{'time':2}]}");
    try (var run =
        logs(topic, "")
            .start(
                "source=logs | expand events as e | eval @timestamp = e.time | window 10s | stats count() as n | fields n")) {
      assertThat(run.next()).isEqualTo("{'n':2}");
    }
  }

  @Test
  void aUsualTimeFieldThatComesOutOfTheTextIsSuppliedToo() throws Exception {
    String topic = broker.newTopic("inner", 1);
    broker.send(topic, 0, "{'log':'{\\'time\\':1700000001}'}", "{'log':'{\\'time\\':1700000030}'}");
    try (var run =
        logs(topic, "")
            .start(
                "source=logs | spath input=log | eval @timestamp = time | window 10s | fields time")) {
      assertThat(run.next()).contains("'time':1700000001");
    }
  }

  private static String inText(int second) {
    return "{'log':'at " + second + "'}";
  }

  @Test
  void aWindowWaitsForTheSlowestPartition() throws Exception {
    String topic = broker.newTopic("slow", 2);
    broker.send(topic, 0, "{'ts':1}", "{'ts':16}", "{'ts':50}");
    broker.send(topic, 1, "{'ts':16}");

    try (var run = logs(topic, "idle: 0s").set("parallelism.default", "1").start(COUNT)) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':1}");
      broker.send(topic, 1, "{'ts':12}", "{'ts':50}");
      assertThat(run.next()).isEqualTo("{'first':12,'n':3}");
    }
  }

  @Test
  void aPartitionThatStaysSilentIsNotWaitedFor() throws Exception {
    String topic = broker.newTopic("idle", 3);
    broker.send(topic, 0, "{'ts':1}", "{'ts':30}");

    try (var run = logs(topic, "idle: 1s").start(COUNT)) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':1}");
    }
  }

  @Test
  void oneStampInTheFarFutureMakesNothingLate() throws Exception {
    String topic = broker.newTopic("future", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':16}", "{'ts':'2999-01-01T00:00:00Z'}");

    try (var run = logs(topic, "").start(COUNT)) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':1}");
      broker.send(topic, 0, "{'ts':17}", "{'ts':30}");
      assertThat(run.next()).isEqualTo("{'first':16,'n':2}");
    }
  }

  @Test
  void aRecordWithNoTimeFieldHasItsKafkaTimestamp() throws Exception {
    String topic = broker.newTopic("stamped", 1);
    broker.send(
        LongStream.of(11_000, 40_000)
            .mapToObj(sentAt -> new ProducerRecord<>(topic, 0, sentAt, "", "{}")));

    try (var run = logs(topic, "").start("source=logs | window 10s")) {
      assertThat(run.next())
          .isEqualTo("{'window_end':'1970-01-01 00:00:20','window_start':'1970-01-01 00:00:10'}");
    }
  }

  @Test
  void aWindowThatClosedWhileAReaderWasIdleDoesNotOpenAgain() throws Exception {
    String topic = broker.newTopic("asleep", 2);
    broker.send(topic, 0, "{'ts':1}", "{'ts':30}");

    try (var run = logs(topic, "idle: 1s").startWithDeadLetters(COUNT)) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':1}");
      broker.send(topic, 1, "{'ts':2}\n{'ts':3}");
      assertThat(run.next(2)).allMatch(letter -> letter.contains("'kind':'late'"));
    }
  }

  @Test
  void deadLettersHaveTheTextTheReasonAndTheOrigin() throws Exception {
    String topic = broker.newTopic("letters", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':30}");

    try (var run = logs(topic, "on_malformed: dead-letter").startWithDeadLetters(COUNT)) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':1}");
      broker.send(topic, 0, "{'ts':31}\n{'ts':2,  'x':1}", "{'ts':'soon'}", "{'ts':");
      String origin = "'origin':'topic " + topic + ", partition 0, offset ";
      assertThat(run.next())
          .contains(
              "'kind':'late'",
              origin + "2'",
              "its time is 1970-01-01T00:00:02Z",
              "'record':'{\\'ts\\':2,  \\'x\\':1}'");
      assertThat(run.next())
          .contains("'kind':'timeless'", origin + "3'", "'record':'{\\'ts\\':\\'soon\\'}'");
      assertThat(run.next()).contains("'kind':'malformed'", origin + "4'", "'record':'{\\'ts\\':'");
    }
  }

  @Test
  void aRecordOfAFileWithNoTimeIsADeadLetterToo(@TempDir Path folder) throws Exception {
    var queries =
        new Queries()
            .file("logs", Files.writeString(folder.resolve("a.jsonl"), "{\"ts\":1}\n{\"x\":2}\n"));

    try (var run = queries.startWithDeadLetters(COUNT)) {
      assertThat(run.rest())
          .filteredOn(row -> row.contains("timeless"))
          .singleElement()
          .asString()
          .contains("a.jsonl, line 2", "'record':'{\\'x\\':2}'");
    }
  }

  @Test
  void aFileThatHasEndedDoesNotCloseTheWindowsOfAnIdleTopic(@TempDir Path folder) throws Exception {
    String topic = broker.newTopic("appended", 1);
    broker.send(topic, 0, "{'ts':1}", "{'ts':16}");
    var queries =
        logs(topic, "idle: 200ms")
            .file("old", Files.writeString(folder.resolve("old.jsonl"), "{\"ts\":2}\n"));

    try (var run = queries.start(COUNT.replace("logs |", "logs | append [source=old] |"))) {
      assertThat(run.next()).isEqualTo("{'first':1,'n':2}");
      Thread.sleep(1500);
      broker.send(topic, 0, "{'ts':17}", "{'ts':30}");
      assertThat(run.next()).isEqualTo("{'first':16,'n':2}");
    }
  }

  private static Queries logs(String topic, String keys) throws IOException {
    return new Queries().kafka("logs", "topic: " + topic, keys);
  }
}
