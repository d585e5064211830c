package io.pplflink.internal.kafka.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * What a checkpoint holds of a {@link PartitionEnumerator}.
 *
 * @param started whether the first partitions have been found, and with them {@code start}
 * @param generation the last that was given out
 * @param known every partition that is being read, or has been read to its stop
 * @param unassigned those of them that no reader has been given yet
 */
record EnumeratorState(
    boolean started,
    long generation,
    Map<TopicPartition, Known> known,
    List<PartitionSplit> unassigned) {
  static final EnumeratorState NEW = new EnumeratorState(false, 0, Map.of(), List.of());

  /** Which split of a partition is the current one. The topic's id is zero if it is not known. */
  record Known(long generation, Uuid topicId) {
    boolean isReplacedBy(Uuid current) {
      return !topicId.equals(Uuid.ZERO_UUID) && !topicId.equals(current);
    }
  }

  /** Version 3 is that of Flink's own Kafka source, which 0.1.0 used. */
  static final class Serializer implements SimpleVersionedSerializer<EnumeratorState> {
    private static final int FLINKS_VERSION = 3;
    private static final int FLINKS_UNASSIGNED = 1;
    private static final int VERSION = 4;

    private final PartitionSplit.Serializer splits = new PartitionSplit.Serializer();

    @Override
    public int getVersion() {
      return VERSION;
    }

    @Override
    public byte[] serialize(EnumeratorState state) throws IOException {
      var out = new DataOutputSerializer(256);
      out.writeBoolean(state.started);
      out.writeLong(state.generation);
      out.writeInt(state.known.size());
      for (Map.Entry<TopicPartition, Known> entry : state.known.entrySet()) {
        out.writeUTF(entry.getKey().topic());
        out.writeInt(entry.getKey().partition());
        out.writeLong(entry.getValue().generation);
        out.writeLong(entry.getValue().topicId.getMostSignificantBits());
        out.writeLong(entry.getValue().topicId.getLeastSignificantBits());
      }
      out.writeInt(state.unassigned.size());
      out.writeInt(splits.getVersion());
      for (PartitionSplit split : state.unassigned) {
        byte[] bytes = splits.serialize(split);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
      return out.getCopyOfBuffer();
    }

    @Override
    public EnumeratorState deserialize(int version, byte[] bytes) throws IOException {
      var in = new DataInputDeserializer(bytes);
      return switch (version) {
        case VERSION -> read(in);
        case FLINKS_VERSION -> readFlinks(in);
        default ->
            throw new IOException("a Kafka source was saved in the unknown version " + version);
      };
    }

    private EnumeratorState read(DataInputView in) throws IOException {
      boolean started = in.readBoolean();
      long generation = in.readLong();
      Map<TopicPartition, Known> known = new HashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        known.put(
            new TopicPartition(in.readUTF(), in.readInt()),
            new Known(in.readLong(), new Uuid(in.readLong(), in.readLong())));
      }
      List<PartitionSplit> unassigned = new ArrayList<>();
      int count = in.readInt();
      int splitVersion = in.readInt();
      for (int i = 0; i < count; i++) {
        unassigned.add(readSplit(splitVersion, in));
      }
      return new EnumeratorState(started, generation, known, unassigned);
    }

    private EnumeratorState readFlinks(DataInputView in) throws IOException {
      Map<TopicPartition, Known> known = new HashMap<>();
      List<PartitionSplit> unassigned = new ArrayList<>();
      int count = in.readInt();
      int splitVersion = in.readInt();
      for (int i = 0; i < count; i++) {
        PartitionSplit split = readSplit(splitVersion, in);
        known.put(split.partition(), new Known(0, Uuid.ZERO_UUID));
        if (in.readInt() == FLINKS_UNASSIGNED) {
          unassigned.add(split);
        }
      }
      return new EnumeratorState(in.readBoolean(), 0, known, unassigned);
    }

    private PartitionSplit readSplit(int version, DataInputView in) throws IOException {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      return splits.deserialize(version, bytes);
    }
  }
}
