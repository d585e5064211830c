package io.pplflink.internal.unstable.kafka;

import java.io.IOException;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that waits for its commit, with what it takes to find out later how it ended.
 *
 * @param witness where one of its messages is; null in version 1
 * @param preparedAt when it took its last message, by the clock; unknown in version 1
 * @param stored whether it was read from bytes, as after a restore
 */
record PendingTransaction(
    KafkaCommittable committable, @Nullable Witness witness, long preparedAt, boolean stored) {
  /** The place of a message. */
  record Witness(TopicPartition partition, long offset) {}

  String id() {
    return committable.getTransactionalId();
  }

  /** Version 1 is the connector's own format, with which version 2 starts. */
  static final class Serializer implements SimpleVersionedSerializer<PendingTransaction> {
    @Override
    public int getVersion() {
      return 2;
    }

    @Override
    public byte[] serialize(PendingTransaction pending) throws IOException {
      var out = new DataOutputSerializer(128);
      out.writeShort(pending.committable().getEpoch());
      out.writeLong(pending.committable().getProducerId());
      out.writeUTF(pending.id());
      out.writeLong(pending.preparedAt());
      Witness witness = pending.witness();
      out.writeBoolean(witness != null);
      if (witness != null) {
        out.writeUTF(witness.partition().topic());
        out.writeInt(witness.partition().partition());
        out.writeLong(witness.offset());
      }
      return out.getCopyOfBuffer();
    }

    @Override
    public PendingTransaction deserialize(int version, byte[] bytes) throws IOException {
      if (version > getVersion()) {
        throw new IOException(
            "a pending Kafka transaction has version " + version + ", of a later ppl-flink");
      }
      var in = new DataInputDeserializer(bytes);
      short epoch = in.readShort();
      var committable = new KafkaCommittable(in.readLong(), epoch, in.readUTF(), null);
      if (version == 1) {
        return new PendingTransaction(committable, null, Long.MAX_VALUE, true);
      }
      long preparedAt = in.readLong();
      Witness witness =
          in.readBoolean()
              ? new Witness(new TopicPartition(in.readUTF(), in.readInt()), in.readLong())
              : null;
      return new PendingTransaction(committable, witness, preparedAt, true);
    }
  }
}
