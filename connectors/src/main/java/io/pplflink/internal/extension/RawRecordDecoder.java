package io.pplflink.internal.extension;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.MalformedRecord;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.Keys;
import io.pplflink.spi.RawRecord;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a raw record into a {@link DecodedRecord} for each record in it. For one thread. */
final class RawRecordDecoder {
  record Settings(String source, RecordSettings records, ReadRequest reading, boolean endless)
      implements Serializable {}

  /** Where records come from, as in "split 3", and where they go. */
  static final class Split {
    private final String place;
    private final byte[] order;
    private final Consumer<DecodedRecord> out;

    Split(String place, Consumer<DecodedRecord> out) {
      this.place = place;
      this.out = out;
      order = Keys.of(place);
    }
  }

  private final Settings settings;
  private final boolean ordered;
  private final RecordDecoder decoder;
  private final RowSink rows = this::give;
  private @Nullable RawRecord message;
  private @Nullable Split split;
  private int line;

  RawRecordDecoder(Settings settings) {
    this.settings = settings;
    Requirement asked = settings.reading().needed();
    Stage stage = settings.reading().stage();
    ordered = asked.order();
    decoder =
        new RecordDecoder(
            settings.records(),
            asked.withTime(settings.endless() || asked.time()),
            stage.frame(),
            stage.limits(),
            new MalformedRecords(this::count, this::origin, this::setAside));
  }

  void decode(RawRecord next, long timestamp, Split from) {
    message = next;
    split = from;
    line = 0;
    try {
      decoder.decodeMessage(next.bytes(), timestamp, rows);
    } catch (PplException e) {
      throw FinalFailures.ending(e);
    }
  }

  private void give(Row row) {
    InSplit place = place(decoder.recordStart(), decoder.recordEnd(), decoder.ownText());
    if (ordered) {
      byte[] position =
          OrderKeys.then(place.split().order, OrderKeys.at(place.message().offset(), line++));
      row.order = settings.endless() ? OrderKeys.then(OrderKeys.at(row.time), position) : position;
    }
    emit(DecodedRecord.Kind.RECORD, row, place);
  }

  private void count(ErrorReporter.Kind unused, Supplier<String> description) {
    emit(
        DecodedRecord.Kind.MALFORMED,
        DecodedRecord.NOTHING,
        new DecodedRecord.Written(origin(), description.get()));
  }

  private void setAside(MalformedRecord record) {
    emit(
        DecodedRecord.Kind.SET_ASIDE,
        DeadLetters.of(
            ErrorReporter.Kind.MALFORMED, record.reason(), record.origin(), record.text()),
        new DecodedRecord.Written(record.origin(), ""));
  }

  private void emit(DecodedRecord.Kind kind, Row row, Provenance provenance) {
    requireNonNull(split).out.accept(new DecodedRecord(kind, row, provenance));
  }

  private String origin() {
    return place(0, 0, null).origin();
  }

  private InSplit place(int from, int to, @Nullable Supplier<String> ownText) {
    return new InSplit(
        settings.source(), requireNonNull(split), requireNonNull(message), from, to, ownText);
  }

  /** A record that is not a stretch of the message, as in a binary format, has its own text. */
  private record InSplit(
      String source,
      Split split,
      RawRecord message,
      int from,
      int to,
      @Nullable Supplier<String> ownText)
      implements Provenance {
    @Override
    public String origin() {
      return source + ", " + split.place + ", offset " + message.offset();
    }

    @Override
    public String text() {
      return ownText != null ? ownText.get() : new String(message.bytes(), from, to - from, UTF_8);
    }
  }
}
