package io.pplflink.internal.datastream;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.runtime.stage.StageFunction;
import io.pplflink.internal.runtime.watermark.PartitionWatermarks;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.window.SupplyTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.typeutils.RowTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The elements of a user's own stream. */
public final class StreamSource<T> implements HostSource {
  private final String name;
  private final DataStream<T> stream;
  private final DecodeElements.Unwrap<T> unwrap;
  private final StreamSettings given;
  private final TypeCatalog types;

  public StreamSource(
      String name,
      DataStream<T> stream,
      DecodeElements.Unwrap<T> unwrap,
      StreamSettings given,
      TypeCatalog types) {
    this.name = name;
    this.stream = stream;
    this.unwrap = unwrap;
    this.given = given;
    this.types = types;
  }

  public static <T> RowSource of(String name, DataStream<T> stream, Section section) {
    TypeInformation<T> type = stream.getType();
    var settings =
        StreamSettings.read(
            section, Map.of(), JobOptions.isBatch(stream.getExecutionEnvironment()));
    // A row that is made by position does not know the names that its type gives its fields.
    List<String> names =
        type instanceof RowTypeInfo rows ? List.of(rows.getFieldNames()) : List.of();
    return new StreamSource<>(
        name,
        stream,
        element ->
            element instanceof org.apache.flink.types.Row row
                    && !names.isEmpty()
                    && row.getFieldNames(false) == null
                ? byName(row, names)
                : element,
        settings,
        TypeCatalog.EMPTY);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String describe() {
    return "the stream '" + name + "'";
  }

  @Override
  public Schema schema() {
    Schema open = settings().records().schema();
    return ObjectFields.declared(stream.getType(), types).isEmpty()
        ? open
        : Schema.of(open.columns());
  }

  @Override
  public RowSource using(TypeCatalog catalog) {
    return new StreamSource<>(name, stream, unwrap, given, catalog);
  }

  @Override
  public List<String> timeFields() {
    return given.records().timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return given.records().zone();
  }

  @Override
  public OnMalformed onMalformed() {
    return given.records().onMalformed();
  }

  @Override
  public boolean isBounded() {
    return given.bounded();
  }

  @Override
  public StreamExecutionEnvironment environment() {
    return stream.getExecutionEnvironment();
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    if (!env.equals(environment())) {
      throw PplException.semantic(describe() + " belongs to another job")
          .withHint("add the query to the environment that it was made in");
    }
    StreamSettings settings = settings();
    var step = new OperatorName(reading.id(), name);
    if (settings.upstreamTime()
        && reading.stage().steps().stream().anyMatch(each -> each.step() instanceof SupplyTime)) {
      throw PplException.semantic(
              "windows on "
                  + describe()
                  + " close by its own watermarks, and the query has replaced the time")
          .withHint("leave out the option watermarks: upstream");
    }
    var decode = new DecodeElements<>(describe(), unwrap, settings, types, reading);
    DataStream<Row> rows = step.on(Chains.after(stream, stream.process(decode, RowType.INSTANCE)));
    if (!settings.bounded() && !settings.upstreamTime()) {
      // Before the stage, so that the records that it filters out move time on too.
      rows =
          step.part("watermarks")
              .on(
                  rows.assignTimestampsAndWatermarks(
                      PartitionWatermarks.ofRows(settings.progress(), reading.stage())));
    }
    return StageFunction.apply(step.part("steps"), rows, reading.stage().frame(), reading.stage());
  }

  /**
   * The given settings, with the fields that the stream's own type has before those that they
   * declare.
   */
  private StreamSettings settings() {
    Map<String, Type> fields = new LinkedHashMap<>(ObjectFields.declared(stream.getType(), types));
    fields.putAll(given.records().fields());
    return new StreamSettings(
        given.records().withFields(fields).using(types),
        given.bounded(),
        given.upstreamTime(),
        given.progress());
  }

  private static Map<String, @Nullable Object> byName(
      org.apache.flink.types.Row row, List<String> names) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    names.forEach(name -> fields.put(name, row.getField(fields.size())));
    return fields;
  }
}
