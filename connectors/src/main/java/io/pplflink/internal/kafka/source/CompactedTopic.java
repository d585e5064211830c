package io.pplflink.internal.kafka.source;

import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.StreamUnions;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.LateRecordFilter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.time.ZoneId;
import java.util.List;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A topic as a table: the last message of each key, unless that is a tombstone. */
public record CompactedTopic(String name, TopicSubscription topics, MessageSettings messages)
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
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    var step = new OperatorName(reading.id(), name);
    return table(
        step, upTo(new OffsetPosition.Offsets(topics.endOffsets()), step, env), reading, false);
  }

  @Override
  public DataStream<Row> follow(StreamExecutionEnvironment env, ReadRequest reading) {
    var step = new OperatorName(reading.id(), name);
    var now = new OffsetPosition.Offsets(topics.endOffsets());
    var later = new PartitionSource<>(topics, new StoredMessages(), now, null, null);
    // Two readers, because only one that ends can tell that the table has been loaded.
    DataStream<Row> changes =
        step.part("changes").on(env.fromSource(later, context -> new NothingToWaitFor(), name));
    var ordered =
        new ReadRequest(reading.id(), reading.needed().withOrder(true), reading.stage(), null);
    return table(step, StreamUnions.of(upTo(now, step, env), changes), ordered, true);
  }

  private DataStream<Row> upTo(
      OffsetPosition end, OperatorName step, StreamExecutionEnvironment env) {
    return step.on(
        env.fromSource(
            new PartitionSource<>(
                topics, new StoredMessages(), OffsetPosition.Named.EARLIEST, end, null),
            WatermarkStrategy.noWatermarks(),
            name));
  }

  private DataStream<Row> table(
      OperatorName step, DataStream<Row> stored, ReadRequest reading, boolean following) {
    var latest = new LatestMessages(new MessageDecoder(messages, reading, false), following);
    DataStream<DecodedRecord> decodedRecords =
        step.part("latest")
            .on(
                stored
                    .keyBy(StoredMessages::identity, Types.STRING)
                    .process(latest, DecodedRecord.TYPE));
    return LateRecordFilter.of(step, decodedRecords, reading.stage(), null);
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
