package io.pplflink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.datastream.ObjectFields;
import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.table.LinePipeline;
import io.pplflink.internal.translate.SinkPlan;
import io.pplflink.internal.value.JavaValues;
import io.pplflink.internal.value.NeededPaths;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.flink.annotation.PublicEvolving;
import org.jspecify.annotations.Nullable;

/**
 * Row-wise commands, compiled once, that any number of threads apply to records with no cluster.
 *
 * <pre>{@code
 * RecordPipeline errors = Ppl.create().compile("where status >= 500 | fields service, error.*");
 * List<Map<String, Object>> rows = errors.apply(line);
 * }</pre>
 *
 * <p>A record gives no row if it is filtered out, and several if it is expanded. A row has no entry
 * for a missing field, and its values are those of {@link PplQuery}. No record makes it throw: a
 * malformed one has its text in {@code _raw} and the cause in {@code _error}.
 */
@PublicEvolving
public final class RecordPipeline {
  private final LinePipeline pipeline;
  private final Limits limits;
  private final TypeCatalog types;
  private final ErrorCounts errors = new ErrorCounts();
  // Not a ThreadLocal, which would compile anew for each short-lived thread and outlive this
  // object.
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

  RecordPipeline(LinePipeline pipeline, Limits limits, TypeCatalog types) {
    this.types = types;
    this.pipeline = pipeline;
    this.limits = limits;
  }

  /**
   * Applies the commands to a log line.
   *
   * @param line JSON or logfmt
   * @return the rows that come of it
   */
  public List<Map<String, @Nullable Object>> apply(String line) {
    return apply(line.getBytes(UTF_8));
  }

  /**
   * Applies the commands to the bytes of a log line. Only the fields that they need are decoded.
   *
   * @param line JSON or logfmt, in UTF-8
   * @return the rows that come of it
   */
  public List<Map<String, @Nullable Object>> apply(byte[] line) {
    return run((decoder, steps) -> decoder.decodeMessage(line, Row.NO_TIME, steps));
  }

  /**
   * Applies the commands to a record that is parsed already. The record stays as it is.
   *
   * @param record fields of the kinds that {@link Ppl#bind} takes, or POJOs
   * @return the rows that come of it
   */
  public List<Map<String, @Nullable Object>> apply(Map<String, ?> record) {
    ParsedRecord fields =
        new ObjectFields(limits.recordDepth(), types).parse(record, NeededPaths.ALL);
    return run((decoder, steps) -> decoder.accept(fields, Row.NO_TIME, steps));
  }

  /**
   * Tells what the pipeline has not been able to use so far, such as values that did not fit.
   *
   * @return a line for each kind, with a count and an example
   */
  public List<String> warnings() {
    synchronized (errors) {
      return ErrorSummary.lines(errors);
    }
  }

  private List<Map<String, @Nullable Object>> run(BiConsumer<RecordDecoder, RowSink> feed) {
    Worker taken = idle.pollFirst();
    Worker worker = taken == null ? new Worker() : taken;
    feed.accept(worker.decoder, worker.steps);
    List<Map<String, @Nullable Object>> rows = List.copyOf(worker.rows);
    worker.rows.clear();
    idle.addFirst(worker);
    return rows;
  }

  private void report(ErrorReporter.Kind kind, Supplier<String> description) {
    synchronized (errors) {
      errors.report(kind, description);
    }
  }

  /** Compiled code, which one thread uses at a time. */
  private final class Worker {
    private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    private final RecordPrinter records =
        new RecordPrinter(SinkPlan.expansion(pipeline.plan(), false));
    private final RecordDecoder decoder = pipeline.decoder(RecordPipeline.this::report);
    private final RowSink steps =
        pipeline.steps(
            RecordPipeline.this::report, row -> rows.add(JavaValues.objects(records.of(row))));
  }
}
