package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.DecodedRecord;
import io.pplflink.internal.source.Prefilter;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.window.SupplyTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Prefilter} for messages. Where a topic has watermarks, a message that is ruled out must
 * still move them, and so is read for its time alone. For one thread.
 */
final class MessagePrefilter {
  private final Prefilter texts;
  private final @Nullable RecordDecoder times;
  private @Nullable Row timed;
  private final RowSink keep = row -> timed = row;

  private MessagePrefilter(Prefilter texts, @Nullable RecordDecoder times) {
    this.texts = texts;
    this.times = times;
  }

  /** Null where finding the time is as much work as decoding what is {@code needed}. */
  static @Nullable MessagePrefilter of(
      Prefilter texts,
      RecordSettings settings,
      Stage stage,
      Requirement needed,
      boolean watermarks) {
    if (!watermarks) {
      return new MessagePrefilter(texts, null);
    } else if (needed.patterns().isEmpty()
        || stage.steps().stream().anyMatch(resolved -> resolved.step() instanceof SupplyTime)) {
      return null;
    }
    return new MessagePrefilter(
        texts,
        new RecordDecoder(
            settings,
            Requirement.NONE.withTime(true),
            new Layout(List.of(), KeySet.none()),
            stage.limits(),
            new MalformedRecords((kind, description) -> {}, () -> "", letter -> {})));
  }

  /**
   * A row with no fields, and with the time if that is needed; null if the message must be read.
   */
  @Nullable Row ruleOut(byte[] message, long sentAt, RecordDecoder decoder) {
    if (!texts.rulesOut(message, decoder)) {
      return null;
    } else if (times == null) {
      return DecodedRecord.NOTHING;
    }
    return times.decodeIfScanned(message, sentAt, keep) ? timed : null;
  }
}
