package io.pplflink.internal.datastream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.value.NeededPaths;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Makes rows of the elements of a user's stream: it parses text and bytes, and reads other objects.
 */
final class DecodeElements<T> extends ProcessFunction<T, Row> {
  private static final long serialVersionUID = 1;

  /** Gives the text, the bytes or the object that an element stands for. */
  public interface Unwrap<T> extends Function<T, Object>, Serializable {}

  private final String origin;
  private final Unwrap<T> unwrap;
  private final RecordSettings settings;
  private final boolean upstreamTime;
  private final boolean endless;
  private final ReadRequest reading;
  private final TypeCatalog types;

  private transient RecordDecoder decoder;
  private transient ObjectFields objects;
  private transient NeededPaths paths;
  private transient int task;
  private transient long position;

  DecodeElements(
      String origin,
      Unwrap<T> unwrap,
      StreamSettings stream,
      TypeCatalog types,
      ReadRequest reading) {
    if (stream.records().onMalformed() == OnMalformed.DEAD_LETTER) {
      throw PplException.semantic(origin + " has no dead-letter sink")
          .withHint("keep malformed records, and pick them out with: where isnotnull(_error)");
    }
    this.origin = origin;
    this.unwrap = unwrap;
    this.types = types;
    this.reading = reading;
    settings = stream.records();
    upstreamTime = stream.upstreamTime();
    endless = !stream.bounded();
  }

  @Override
  public void open(OpenContext context) {
    Requirement needed = reading.needed();
    objects = new ObjectFields(reading.stage().limits().recordDepth(), types);
    Stream<String> checked =
        settings.fields().entrySet().stream()
            .filter(field -> canFailToConvert(field.getValue()))
            .map(Map.Entry::getKey);
    paths =
        new NeededPaths(
            needed.plus(
                Requirement.of(
                    Stream.concat(checked, settings.timeFields().stream())
                        .toArray(String[]::new))));
    task = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    decoder =
        new RecordDecoder(
            settings,
            needed.withTime(endless || needed.time()),
            reading.stage().frame(),
            reading.stage().limits(),
            new MalformedRecords(
                new JobErrorReporter(getRuntimeContext()), () -> origin, neverSetAside -> {}));
  }

  @Override
  public void processElement(
      T element, ProcessFunction<T, Row>.Context context, Collector<Row> out) {
    long stamp = Objects.requireNonNullElse(context.timestamp(), Row.NO_TIME);
    RowSink rows = row -> out.collect(placed(row, stamp));
    Object record = unwrap.apply(element);
    if (record instanceof String line) {
      decoder.decodeMessage(line.getBytes(UTF_8), stamp, rows);
    } else if (record instanceof byte[] line) {
      decoder.decodeMessage(line, stamp, rows);
    } else {
      decoder.accept(objects.parse(record, paths), stamp, rows);
    }
  }

  /** An object of a Java class has its type by being one, so it need not be read to check that. */
  private boolean canFailToConvert(Type type) {
    return type.innermost() instanceof NamedType named
        ? types.definition(named.name()).javaClass() == null
        : type != BasicType.ANY;
  }

  private Row placed(Row row, long stamp) {
    if (upstreamTime && stamp != Row.NO_TIME) {
      row.time = stamp;
    }
    if (reading.needed().order()) {
      row.order =
          endless ? OrderKeys.at(row.time, task, position++) : OrderKeys.at(task, position++);
    }
    return row;
  }
}
