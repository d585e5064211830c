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
import java.util.List;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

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
    return table(step, upTo(new Position.Offsets(topics.endOffsets()), step, env), reading, false);
  }

  @Override
  public DataStream<Row> follow(StreamExecutionEnvironment env, Reading reading) {
    var step = new StepName(reading.id(), name);
    var now = new Position.Offsets(topics.endOffsets());
    var later = new PartitionSource<>(topics, new StoredMessages(), now, null, null);
    // Two readers, because only one that ends can tell that the table has been loaded.
    DataStream<Row> changes =
        step.part("changes").on(env.fromSource(later, context -> new NothingToWaitFor(), name));
    var ordered =
        new Reading(reading.id(), reading.needed().withOrder(true), reading.stage(), null);
    return table(step, Unions.of(upTo(now, step, env), changes), ordered, true);
  }

  private DataStream<Row> upTo(Position end, StepName step, StreamExecutionEnvironment env) {
    return step.on(
        env.fromSource(
            new PartitionSource<>(topics, new StoredMessages(), Position.Named.EARLIEST, end, null),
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

  private static final class NothingToWaitFor implements WatermarkGenerator<Row> {
    @Override
    public void onEvent(Row message, long time, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.emitWatermark(Watermark.MAX_WATERMARK);
    }
  }
}
