package io.pplflink.internal.kafka.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.KeyedParsers;
import io.pplflink.internal.format.MalformedRecord;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.ParserContext;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.stage.CollectorAdapter;
import io.pplflink.internal.runtime.watermark.RecordTime;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.Prefilter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.Keys;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Turns a message into an {@link DecodedRecord} for each of its records. */
final class MessageDecoder implements MessageFormat<DecodedRecord> {
  private static final long serialVersionUID = 1;

  private final MessageSettings settings;
  private final Requirement needed;
  private final boolean timed;
  private final Stage stage;
  private final Layout frame;
  private final Limits limits;
  private final List<MessageMetadata> metadata;
  private final CollectorAdapter<DecodedRecord> out = new CollectorAdapter<>();

  private transient @Nullable RecordDecoder decoder;
  private transient @Nullable MessagePrefilter prefilter;
  private transient @Nullable ConsumerRecord<byte[], byte[]> message;
  private transient @Nullable RowSink decoded;
  private transient @Nullable RecordTime clock;
  private transient int line;

  /** Null unless the format is stateful, and the messages come in their order. */
  private transient @Nullable PartitionParsers parsers;

  /** Rows get their event time if {@code timed}, whether or not the reading needs it. */
  MessageDecoder(MessageSettings settings, ReadRequest reading, boolean timed) {
    this.settings = settings;
    this.timed = timed;
    Requirement asked = reading.needed();
    needed = asked.withTime(timed || asked.time() || asked.order());
    stage = reading.stage();
    frame = stage.frame();
    limits = reading.stage().limits();
    metadata = settings.metadata().stream().filter(item -> frame.holds(item.field())).toList();
  }

  @Override
  public TypeInformation<DecodedRecord> type() {
    return DecodedRecord.TYPE;
  }

  @Override
  public long timeOf(DecodedRecord decoded) {
    if (clock == null) {
      clock = new RecordTime(stage);
    }
    return decoded.time(clock);
  }

  @Override
  public void decode(ConsumerRecord<byte[], byte[]> next, Collector<DecodedRecord> collector) {
    out.connect(collector);
    message = next;
    line = 0;
    long sentAt = next.timestamp() < 0 ? Row.NO_TIME : next.timestamp();
    if (next.value() != null) {
      decodeValue(next.value(), sentAt);
    } else if (settings.metadata().contains(MessageMetadata.TOMBSTONE)) {
      Row row = frame.newRow();
      row.time = sentAt;
      give(row, 0, 0);
    } else {
      out.emit(
          new DecodedRecord(
              DecodedRecord.Kind.TOMBSTONE, DecodedRecord.NOTHING, new InMessage(next, 0, 0)));
    }
  }

  @Override
  public void start(PartitionSplit split) {
    RecordSettings records = settings.records();
    RecordFormat format = records.format().format();
    if (format.isStateful()) {
      if (parsers == null) {
        parsers =
            new PartitionParsers(
                format, ParserContext.of(records.zone(), limits), () -> requireNonNull(message));
        decoder().use(Syntax.of(format, parsers));
      }
      parsers.start(split);
    }
  }

  @Override
  public List<KeyedParsers.Remembered> remembered(TopicPartition partition) {
    return parsers == null ? List.of() : parsers.remembered(partition);
  }

  @Override
  public void finish(TopicPartition partition, long stop, Collector<DecodedRecord> collector) {
    if (parsers != null) {
      out.connect(collector);
      // What is left is reported as a part of the last message, after its own records.
      message =
          new ConsumerRecord<>(
              partition.topic(), partition.partition(), stop - 1, null, new byte[0]);
      line = Integer.MAX_VALUE / 2;
      try {
        decoder().finish(requireNonNull(decoded));
      } catch (PplException e) {
        throw new SuppressRestartsException(e);
      }
    }
  }

  private RecordDecoder decoder() {
    if (decoder == null) {
      Prefilter texts =
          Prefilter.of(
              settings.records(),
              stage,
              metadata.stream().map(MessageMetadata::field).collect(Collectors.toSet()));
      prefilter =
          texts == null
              ? null
              : MessagePrefilter.of(texts, settings.records(), stage, needed, timed);
      var made =
          new RecordDecoder(
              settings.records(),
              needed,
              frame,
              limits,
              new MalformedRecords(
                  Prefilter.watching(texts, this::count), this::origin, this::setAside));
      decoder = made;
      decoded = row -> give(row, made.recordStart(), made.recordEnd());
    }
    return decoder;
  }

  private void decodeValue(byte[] value, long sentAt) {
    RecordDecoder records = decoder();
    Row ruledOut = prefilter == null ? null : prefilter.ruleOut(value, sentAt, records);
    if (ruledOut != null) {
      out.emit(
          new DecodedRecord(
              DecodedRecord.Kind.FILTERED, ruledOut, new InMessage(requireNonNull(message), 0, 0)));
      return;
    }
    try {
      records.decodeMessage(value, sentAt, requireNonNull(decoded));
    } catch (PplException e) {
      // The message will be just as malformed after a restart.
      throw new SuppressRestartsException(e);
    }
  }

  private void give(Row row, int from, int to) {
    ConsumerRecord<byte[], byte[]> current = requireNonNull(message);
    for (MessageMetadata item : metadata) {
      frame.put(row, item.field(), item.of(current));
    }
    if (needed.order()) {
      byte[] position = OrderKeys.at(current.partition(), current.offset(), line++);
      row.order =
          OrderKeys.then(
              OrderKeys.at(row.time),
              settings.oneTopic() ? position : OrderKeys.then(Keys.of(current.topic()), position));
    }
    Supplier<String> own = decoder == null || current.value() == null ? null : decoder.ownText();
    out.emit(
        new DecodedRecord(
            DecodedRecord.Kind.RECORD,
            row,
            own == null ? new InMessage(current, from, to) : new Parsed(current, own)));
  }

  private void count(ErrorReporter.Kind unused, Supplier<String> description) {
    out.emit(
        new DecodedRecord(
            DecodedRecord.Kind.MALFORMED,
            DecodedRecord.NOTHING,
            new DecodedRecord.Written(origin(), description.get())));
  }

  private void setAside(MalformedRecord record) {
    Row letter =
        DeadLetters.of(
            ErrorReporter.Kind.MALFORMED, record.reason(), record.origin(), record.text());
    out.emit(
        new DecodedRecord(
            DecodedRecord.Kind.SET_ASIDE, letter, new DecodedRecord.Written(record.origin(), "")));
  }

  private String origin() {
    return new InMessage(requireNonNull(message), 0, 0).origin();
  }

  private record Parsed(ConsumerRecord<byte[], byte[]> message, Supplier<String> own)
      implements Provenance {
    @Override
    public String origin() {
      return new InMessage(message, 0, 0).origin();
    }

    @Override
    public String text() {
      return own.get();
    }
  }

  private record InMessage(ConsumerRecord<byte[], byte[]> message, int from, int to)
      implements Provenance {
    @Override
    public String origin() {
      return "topic "
          + message.topic()
          + ", partition "
          + message.partition()
          + ", offset "
          + message.offset();
    }

    @Override
    public String text() {
      return from == to ? "" : new String(message.value(), from, to - from, UTF_8);
    }
  }
}
