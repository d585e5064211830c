package io.pplflink.internal.runtime.stage;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.step.window.Windows;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a stage that knows the record behind its rows. A record that is given up on is
 * counted once, however many rows it has made, and becomes a dead letter with its text and origin.
 */
public final class StageErrorReporter implements ErrorReporter {
  private final ErrorReporter counted;
  private final Supplier<String> origin;
  private final Supplier<String> text;
  private final RowSink deadLetters;
  private boolean turnedAway;

  /** The text of the current record, once it has been counted as malformed and kept. */
  private @Nullable String kept;

  /**
   * The suppliers tell of the current record, and the letters are in {@link DeadLetters#LAYOUT}.
   */
  public StageErrorReporter(
      ErrorReporter counted, Supplier<String> origin, Supplier<String> text, RowSink deadLetters) {
    this.counted = counted;
    this.origin = origin;
    this.text = text;
    this.deadLetters = deadLetters;
  }

  /** To be called before each record meets the stage. */
  public void nextRecord() {
    turnedAway = false;
    kept = null;
  }

  @Override
  public void report(ErrorReporter.Kind kind, Supplier<String> description) {
    if (kind == ErrorReporter.Kind.TIMELESS) {
      turnAway(kind, description);
    } else {
      counted.report(kind, description);
    }
  }

  @Override
  public void overLimit(Supplier<String> description) {
    counted.overLimit(description);
  }

  @Override
  public Provenance record() {
    return new Provenance() {
      @Override
      public String origin() {
        return origin.get();
      }

      @Override
      public String text() {
        return text.get();
      }
    };
  }

  @Override
  public @Nullable String malformed(OnMalformed policy, String reason) {
    if (policy == OnMalformed.FAIL) {
      throw OnMalformed.failure(origin.get(), reason);
    } else if (policy == OnMalformed.DEAD_LETTER) {
      turnAway(ErrorReporter.Kind.MALFORMED, () -> reason);
    } else if (kept == null) {
      counted.report(ErrorReporter.Kind.MALFORMED, () -> origin.get() + ": " + reason);
      kept = text.get();
    }
    return kept;
  }

  /** Whether the first of the row's windows is still open. If not, its record is turned away. */
  public boolean isInTime(Row row, @Nullable Windows windows, long watermark) {
    if (windows == null || row.time == Row.NO_TIME || windows.firstEnd(row.time) - 1 > watermark) {
      return true;
    }
    turnAway(
        ErrorReporter.Kind.LATE,
        () ->
            "its time is "
                + Instant.ofEpochMilli(row.time)
                + ", and windows had closed up to "
                + Instant.ofEpochMilli(watermark + 1));
    return false;
  }

  private void turnAway(ErrorReporter.Kind kind, Supplier<String> description) {
    if (!turnedAway) {
      turnedAway = true;
      String reason = description.get();
      counted.report(kind, () -> origin.get() + ": " + reason);
      deadLetters.accept(DeadLetters.of(kind, reason, origin.get(), text.get()));
    }
  }
}
