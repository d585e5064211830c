package io.pplflink.it.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Broker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class FormatsOnKafkaTest {
  private static final String CRI = "2026-03-01T10:00:01Z stdout ";

  private final Broker broker = Broker.shared();
  @TempDir Path folder;

  @Test
  void headerAndPartialLineOutliveARestartWithMoreTasks() throws Exception {
    String topic = broker.newTopic("stateful", 2);
    String query = "source=logs | fields n";
    broker.send(topic, 0, "#Fields: x n", "x 1");
    broker.send(
        Stream.of(
            new ProducerRecord<>(topic, 1, "a", CRI + "P n=3"),
            new ProducerRecord<>(topic, 1, "b", CRI + "F n=2")));
    var queries =
        new Queries().kafka("logs", "topic: " + topic, "").set("parallelism.default", "1");
    String savepoint;
    try (var run = queries.start(query)) {
      assertThat(run.next(2)).containsExactlyInAnyOrder("{'n':1}", "{'n':2}");
      savepoint = run.stop(folder);
    }
    broker.send(topic, 0, "x 4");
    broker.send(Stream.of(new ProducerRecord<>(topic, 1, "a", CRI + "F 0")));

    try (var run =
        queries
            .set("parallelism.default", "2")
            .set("execution.state-recovery.path", savepoint)
            .start(query)) {
      assertThat(run.next(2)).containsExactlyInAnyOrder("{'n':4}", "{'n':30}");
    }
  }

  @Test
  void partThatIsLeftAtTheEndIsMalformedAndNotLost() throws Exception {
    String topic = broker.newTopic("cut", 1);
    broker.send(topic, 0, CRI + "P cut");

    assertThat(upToNow(topic, "format: cri").rows("source=logs | fields _raw, _error"))
        .containsExactly("{'_error':'the last part of the line is missing','_raw':'cut'}");
  }

  @Test
  void pairsAndPrefixedJsonShareATopic() throws Exception {
    String topic = broker.newTopic("mixed", 1);
    broker.send(
        topic, 0, Collections.nCopies(1100, "web-1 | {'msg':'hay'}").toArray(String[]::new));
    broker.send(
        topic, 0, "web-2 | {'msg':'needle','n':1}", "msg=needle n=2", "msg='n\\u0065edle' n=3");

    assertThat(upToNow(topic, "").rows("source=logs | where msg = 'needle'"))
        .containsExactly(
            "{'_prefix':'web-2 |','msg':'needle','n':1}",
            "{'msg':'needle','n':2}",
            "{'msg':'needle','n':3}");
  }

  @Test
  void csvHasTheColumnsThatAreGiven() throws Exception {
    String topic = broker.newTopic("csv", 1);
    broker.send(topic, 0, "n;who", "1;'a;\nb'\n2;c");

    assertThat(upToNow(topic, "format: csv, separator: ';', columns: [n, who]").rows("source=logs"))
        .containsExactly("{'n':1,'who':'a;\\nb'}", "{'n':2,'who':'c'}");
  }

  @Test
  void messageMayBeProtobufOrGzipped() throws Exception {
    String topic = broker.newTopic("otlp", 1);
    byte[] batch = "\n\t\022\007\022\005*\003\n\001a".getBytes(UTF_8);
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(batch);
    }
    var bytes = new ByteArraySerializer();
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", broker.servers()), bytes, bytes)) {
      producer.send(new ProducerRecord<>(topic, batch)).get();
      producer.send(new ProducerRecord<>(topic, zipped.toByteArray())).get();
    }

    assertThat(upToNow(topic, "format: otlp").rows("source=logs"))
        .containsExactly("{'body':'a'}", "{'body':'a'}");
  }

  private static Queries upToNow(String topic, String keys) throws IOException {
    return new Queries().kafka("logs", "topic: " + topic + ", end: latest", keys);
  }
}
