package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.KeyedParsers;
import io.pplflink.internal.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;
import org.apache.kafka.common.TopicPartition;

/**
 * What is left to read of one partition.
 *
 * @param generation tells this partition from an earlier one of its name, which was given up
 * @param offset that of the next message
 * @param stop the offset at which reading ends, or {@link #NO_STOP}
 * @param reached the event time that the partition has reached; see {@code PartitionTime}
 * @param jump a later time that it has not confirmed yet
 * @param remembered the headers and partial lines before the offset that its format still needs
 */
record PartitionSplit(
    TopicPartition partition,
    long generation,
    long offset,
    long stop,
    long reached,
    long jump,
    List<KeyedParsers.Remembered> remembered)
    implements SourceSplit {
  static final long NO_STOP = Long.MAX_VALUE;

  /** In place of an offset: the earliest that is kept when reading starts. */
  static final long EARLIEST = -2;

  /** In place of an offset or a stop, only in savepoints of 0.1.0: that of the consumer group. */
  static final long COMMITTED = -3;

  PartitionSplit(TopicPartition partition, long generation, long offset, long stop) {
    this(partition, generation, offset, stop, Row.NO_TIME, Row.NO_TIME);
  }

  PartitionSplit(
      TopicPartition partition, long generation, long offset, long stop, long reached, long jump) {
    this(partition, generation, offset, stop, reached, jump, List.of());
  }

  @Override
  public String splitId() {
    return partition.toString();
  }

  /** How messages name a partition. */
  static String describe(TopicPartition partition) {
    return "topic " + partition.topic() + ", partition " + partition.partition();
  }

  /**
   * Version 0 is that of Flink's own Kafka source, which 0.1.0 used. Version 1 has no remembered
   * lines.
   */
  static final class Serializer implements SimpleVersionedSerializer<PartitionSplit> {
    private static final int VERSION = 2;

    @Override
    public int getVersion() {
      return VERSION;
    }

    @Override
    public byte[] serialize(PartitionSplit split) throws IOException {
      var out = new DataOutputSerializer(64);
      out.writeUTF(split.partition.topic());
      out.writeInt(split.partition.partition());
      out.writeLong(split.offset);
      out.writeLong(split.stop);
      out.writeLong(split.generation);
      out.writeLong(split.reached);
      out.writeLong(split.jump);
      out.writeInt(split.remembered.size());
      for (KeyedParsers.Remembered entry : split.remembered) {
        StringValue.writeString(entry.key(), out);
        out.writeInt(entry.lines().size());
        for (String line : entry.lines()) {
          StringValue.writeString(line, out);
        }
      }
      return out.getCopyOfBuffer();
    }

    @Override
    public PartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version < 0 || version > VERSION) {
        throw new IOException("a Kafka partition was saved in the unknown version " + version);
      }
      var in = new DataInputDeserializer(bytes);
      var partition = new TopicPartition(in.readUTF(), in.readInt());
      long offset = in.readLong();
      long stop = in.readLong();
      return version == 0
          ? new PartitionSplit(partition, 0, offset, stop == Long.MIN_VALUE ? NO_STOP : stop)
          : new PartitionSplit(
              partition,
              in.readLong(),
              offset,
              stop,
              in.readLong(),
              in.readLong(),
              version == 1 ? List.of() : readRemembered(in));
    }

    private static List<KeyedParsers.Remembered> readRemembered(DataInputDeserializer in)
        throws IOException {
      List<KeyedParsers.Remembered> remembered = new ArrayList<>();
      for (int entries = in.readInt(); entries > 0; entries--) {
        String key = StringValue.readString(in);
        List<String> lines = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
          lines.add(StringValue.readString(in));
        }
        remembered.add(new KeyedParsers.Remembered(key, lines));
      }
      return remembered;
    }
  }
}
