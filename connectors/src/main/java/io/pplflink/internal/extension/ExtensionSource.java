package io.pplflink.internal.extension;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.runtime.watermark.PartitionWatermarks;
import io.pplflink.internal.runtime.watermark.RecordTime;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.LateRecordFilter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.source.RowSourceFactory;
import io.pplflink.internal.source.SourceKeys;
import io.pplflink.spi.RawRecord;
import io.pplflink.spi.SourceFactory;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The records of a source that a {@link SourceFactory} has made. */
public record ExtensionSource(
    String name,
    String kind,
    Source<RawRecord, ?, ?> source,
    RecordSettings records,
    PartitionProgress progress)
    implements RowSource {
  /** Reads the keys that all sources share, and leaves the factory its own. */
  public record Adapter(SourceFactory factory) implements RowSourceFactory {
    @Override
    public String identifier() {
      return factory.identifier();
    }

    @Override
    public Set<String> options() {
      return Set.of("lateness", "idle", "max_future");
    }

    @Override
    public RowSource create(String name, Section source) {
      RecordSettings records = SourceKeys.read(source, this);
      return new ExtensionSource(
          name,
          identifier(),
          factory.create(source.section(identifier()).allowOnly(new TreeSet<>(factory.options()))),
          records,
          SourceKeys.progress(source));
    }
  }

  @Override
  public String describe() {
    return "the " + kind + " source '" + name + "'";
  }

  @Override
  public Schema schema() {
    return records.schema();
  }

  @Override
  public RowSource using(TypeCatalog types) {
    return new ExtensionSource(name, kind, source, records.using(types), progress);
  }

  @Override
  public List<String> timeFields() {
    return records.timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return records.zone();
  }

  @Override
  public OnMalformed onMalformed() {
    return records.onMalformed();
  }

  @Override
  public boolean isBounded() {
    return source.getBoundedness() == Boundedness.BOUNDED;
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    boolean endless = !isBounded();
    var step = new OperatorName(reading.id(), name);
    // What has an end is read as a file is: no record is late.
    WatermarkStrategy<DecodedRecord> watermarks =
        endless
            ? PartitionWatermarks.<DecodedRecord>of(progress)
                .withTimestampAssigner(
                    context -> {
                      var clock = new RecordTime(reading.stage());
                      return (decoded, stamp) -> decoded.time(clock);
                    })
            : WatermarkStrategy.noWatermarks();
    var decoding =
        new DecodingSource<>(
            source, new RawRecordDecoder.Settings(name, records, reading, endless));
    return LateRecordFilter.of(
        step,
        step.on(env.fromSource(decoding, watermarks, name, DecodedRecord.TYPE)),
        reading.stage(),
        endless ? reading.windows() : null);
  }
}
