package io.pplflink.internal.kafka.source;

import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.LateRecordFilter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.time.ZoneId;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The records of Kafka topics.
 *
 * @param end where reading stops; null if it never does
 */
public record TopicSource(
    String name,
    TopicSubscription topics,
    MessageSettings messages,
    OffsetPosition start,
    @Nullable OffsetPosition end,
    PartitionProgress progress)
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
    return new TopicSource(name, topics, messages.using(types), start, end, progress);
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
    return end != null;
  }

  @Override
  public void verify() {
    topics.endOffsets();
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    boolean endless = end == null;
    // What has an end is read as a file is: no record is late.
    WatermarkSettings watermarks =
        endless ? WatermarkSettings.of(progress, reading, env.getConfiguration()) : null;
    var source =
        new PartitionSource<>(
            topics, new MessageDecoder(messages, reading, endless), start, end, watermarks);
    var step = new OperatorName(reading.id(), name);
    DataStream<DecodedRecord> decodedRecords =
        step.on(env.fromSource(source, WatermarkStrategy.noWatermarks(), name))
            .setParallelism(topics.readers(env.getParallelism(), endless));
    return LateRecordFilter.of(
        step, decodedRecords, reading.stage(), endless ? reading.windows() : null);
  }

  /** A lookup takes an endless topic for a compacted one, whether or not it is called that. */
  @Override
  public DataStream<Row> follow(StreamExecutionEnvironment env, ReadRequest reading) {
    return end == null
        ? new CompactedTopic(name, topics, messages).follow(env, reading)
        : read(env, reading);
  }
}
