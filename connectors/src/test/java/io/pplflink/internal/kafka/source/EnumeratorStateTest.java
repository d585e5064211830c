package io.pplflink.internal.kafka.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumStateSerializer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class EnumeratorStateTest {
  private static final TopicPartition A = new TopicPartition("logs", 0);
  private static final TopicPartition B = new TopicPartition("logs", 1);

  private final EnumeratorState.Serializer serializer = new EnumeratorState.Serializer();

  @Test
  void theStateOfFlinksOwnSourceIsRead() throws IOException {
    var flinks = new KafkaSourceEnumStateSerializer();
    byte[] bytes =
        flinks.serialize(
            new KafkaSourceEnumState(
                List.of(new KafkaPartitionSplit(A, 7)),
                List.of(new KafkaPartitionSplit(B, KafkaPartitionSplit.COMMITTED_OFFSET)),
                true));

    var known = new EnumeratorState.Known(0, Uuid.ZERO_UUID);
    var waiting = new PartitionSplit(B, 0, PartitionSplit.COMMITTED, PartitionSplit.NO_STOP);
    assertThat(serializer.deserialize(flinks.getVersion(), bytes))
        .isEqualTo(new EnumeratorState(true, 0, Map.of(A, known, B, known), List.of(waiting)));
  }

  @Test
  void stateComesBackWholeAndAnUnknownVersionIsRefused() throws IOException {
    var state =
        new EnumeratorState(
            true,
            5,
            Map.of(A, new EnumeratorState.Known(4, new Uuid(1, 2))),
            List.of(new PartitionSplit(A, 4, 10, 20, 30, 40)));
    byte[] bytes = serializer.serialize(state);

    assertThat(serializer.deserialize(serializer.getVersion(), bytes)).isEqualTo(state);
    assertThatThrownBy(() -> serializer.deserialize(99, bytes)).hasMessageContaining("version 99");
  }
}
