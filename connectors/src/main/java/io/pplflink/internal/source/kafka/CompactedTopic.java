package io.pplflink.internal.source.kafka;

import io.pplflink.internal.fields.Schema;
import io.pplflink.internal.flink.StepName;
import io.pplflink.internal.flink.Unions;
import io.pplflink.internal.record.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.Reading;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.types.TypeCatalog;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;

/** A topic as a table: the last message of each key, unless that is a tombstone. */
public record CompactedTopic(String name, Topics topics, MessageSettings messages)
    implements ChangingSource {
  @Override
  public String describe() {
    return topics.describe();
  }

  @Override
  public Schema schema() {
    return messages.schema();
  }

  @Override
  public RowSource using(TypeCatalog types) {
    return new CompactedTopic(name, topics, messages.using(types));
  }

  @Override
  public List<String> timeFields() {
    return messages.records().timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return messages.records().zone();
  }

  @Override
  public OnMalformed onMalformed() {
    return messages.records().onMalformed();
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public void verify() {
    topics.endOffsets();
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, Reading reading) {
    var step = new StepName(reading.id(), name);
    return table(step, upTo(new Offsets(topics.endOffsets()), step, env), reading, false);
  }

  @Override
  public DataStream<Row> follow(StreamExecutionEnvironment env, Reading reading) {
    var step = new StepName(reading.id(), name);
    var now = new Offsets(topics.endOffsets());
    KafkaSource<Row> later = topics.subscribe(new StoredMessages()).setStartingOffsets(now).build();
    // Two readers, because only one that ends can tell that the table has been loaded.
    DataStream<Row> changes =
        step.part("changes").on(env.fromSource(later, context -> new NothingToWaitFor(), name));
    var ordered =
        new Reading(reading.id(), reading.needed().withOrder(true), reading.stage(), null);
    return table(step, Unions.of(upTo(now, step, env), changes), ordered, true);
  }

  private DataStream<Row> upTo(Offsets end, StepName step, StreamExecutionEnvironment env) {
    return step.on(
        env.fromSource(
            topics.subscribe(new StoredMessages()).setBounded(end).build(),
            WatermarkStrategy.noWatermarks(),
            name));
  }

  private DataStream<Row> table(
      StepName step, DataStream<Row> stored, Reading reading, boolean following) {
    var latest = new LatestMessages(new MessageDecoder(messages, reading, false), following);
    DataStream<Arrival> arrivals =
        step.part("latest")
            .on(stored.keyBy(StoredMessages::identity, Types.STRING).process(latest, Arrival.TYPE));
    return Admission.of(step, arrivals, reading.stage(), null);
  }

  /** Given offsets. A partition that is newer than they are was empty then. */
  private record Offsets(Map<TopicPartition, Long> known) implements OffsetsInitializer {
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
        Collection<TopicPartition> partitions,
        OffsetsInitializer.PartitionOffsetsRetriever brokers) {
      return partitions.stream()
          .collect(
              Collectors.toMap(
                  partition -> partition, partition -> known.getOrDefault(partition, 0L)));
    }

    @Override
    @SuppressWarnings("deprecation") // The connector's interface has this type.
    public OffsetResetStrategy getAutoOffsetResetStrategy() {
      return OffsetResetStrategy.EARLIEST;
    }
  }

  private static final class NothingToWaitFor implements WatermarkGenerator<Row> {
    @Override
    public void onEvent(Row message, long time, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.emitWatermark(Watermark.MAX_WATERMARK);
    }
  }
}
