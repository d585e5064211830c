package io.pplflink.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class LocalKafkaTest {
  // So many that the broker takes a while to lead them all.
  private static final int PARTITIONS = 300;

  @Test
  void everyPartitionTakesItsFirstWriteWhenNewAndAfterARestart() throws Exception {
    try (LocalKafka kafka = LocalKafka.start()) {
      kafka.createTopic("logs", PARTITIONS);
      assertThat(writeToEachPartition(kafka)).hasSize(PARTITIONS).containsOnly(0L);

      kafka.stop();
      kafka.resume();
      assertThat(writeToEachPartition(kafka)).hasSize(PARTITIONS).containsOnly(1L);
    }
  }

  /** The offsets of one message a partition, none of which is tried twice. */
  private static List<Long> writeToEachPartition(LocalKafka kafka) throws Exception {
    Map<String, Object> settings =
        Map.of(
            ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
            kafka.bootstrapServers(),
            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
            false,
            ProducerConfig.RETRIES_CONFIG,
            0);
    List<Future<RecordMetadata>> sent = new ArrayList<>();
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      for (int partition = 0; partition < PARTITIONS; partition++) {
        sent.add(producer.send(new ProducerRecord<>("logs", partition, null, "a message")));
      }
    }
    List<Long> offsets = new ArrayList<>();
    for (Future<RecordMetadata> message : sent) {
      offsets.add(message.get().offset());
    }
    return offsets;
  }
}
