package io.pplflink.internal.file.source;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.MalformedRecords;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.Syntax;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests a stage's first filters on just the fields that they read, so that a query that keeps every
 * field builds them only for the lines that pass. Those are then scanned a second time. The words
 * of a search are sought in the line's bytes. Every line is still checked, so that no malformed one
 * goes uncounted.
 */
final class FilterPushdown {
  private static final int LINES_PER_TRIAL = 1 << 10;
  private static final int LINES_BETWEEN_TRIALS = 1 << 15;

  private final RecordDecoder decoder;
  private final RowSink filters;
  private final Stage rest;

  /** What the filters after those need of a line's bytes. */
  private final LineFilter texts;

  private boolean malformed;
  private boolean passed;
  private int tested;
  private int passes;
  private int linesUntilTrial;

  private FilterPushdown(
      RecordSettings settings,
      Stage stage,
      int count,
      Requirement needed,
      LineFilter texts,
      ErrorReporter errors) {
    this.texts = texts;
    List<Stage.Resolved> steps = stage.steps();
    Layout frame = stage.frame();
    rest = stage.with(steps.subList(count, steps.size()));
    RowSink tests =
        new Stage(frame, steps.subList(0, count), frame, stage.limits())
            .open(errors, row -> passed = true);
    filters =
        row -> {
          if (!malformed) {
            tests.accept(row);
          }
        };
    // A malformed line is left to the caller, who reports it and has the fields for _error.
    decoder =
        new RecordDecoder(
            settings.withOnMalformed(OnMalformed.KEEP),
            needed,
            frame,
            stage.limits(),
            new MalformedRecords((kind, description) -> malformed = true, () -> "", letter -> {}));
  }

  /** Null unless the stage starts with filters that need far less than the rest of the query. */
  static @Nullable FilterPushdown of(
      RecordSettings settings, ReadRequest reading, ErrorReporter errors) {
    List<Expr> conditions =
        reading.stage().steps().stream()
            .map(Stage.Resolved::step)
            .takeWhile(Filter.class::isInstance)
            .map(filter -> ((Filter) filter).condition())
            .toList();
    List<Expr> narrow =
        conditions.stream()
            .takeWhile(
                condition -> condition.needs().patterns().isEmpty() && !condition.needs().order())
            .toList();
    // A declared type can give a value another spelling.
    List<LineFilter> texts =
        settings.fields().isEmpty()
            ? LineFilter.leading(
                conditions.stream().skip(narrow.size()).map(Expr::implied).toList())
            : List.of();
    return (narrow.isEmpty() && texts.isEmpty()) || reading.needed().patterns().isEmpty()
        ? null
        : new FilterPushdown(
            settings,
            reading.stage(),
            narrow.size(),
            Expr.needs(narrow),
            LineFilter.allOf(texts),
            errors);
  }

  /** The steps after the filters. */
  Stage rest() {
    return rest;
  }

  void use(Syntax syntax) {
    decoder.use(syntax);
  }

  /** Whether to test the next line. While most lines pass, scanning them twice costs more. */
  boolean pays() {
    if (tested == LINES_PER_TRIAL) {
      linesUntilTrial = 2 * passes > tested ? LINES_BETWEEN_TRIALS : 0;
      tested = 0;
      passes = 0;
    }
    linesUntilTrial = Math.max(0, linesUntilTrial - 1);
    return linesUntilTrial == 0;
  }

  /** Tests a line, and gives what {@link RecordDecoder#decodeLine} does. */
  int test(byte[] bytes, int from, int lastBreak) {
    malformed = false;
    passed = false;
    int end = decoder.decodeLine(bytes, from, lastBreak, filters);
    passed = passed && texts.mayPass(bytes, from, end);
    tested++;
    passes += passed ? 1 : 0;
    return malformed ? JsonScanner.NOT_READ : end;
  }

  /** Whether the last line was well formed and passed the filters. */
  boolean passed() {
    return passed;
  }
}
