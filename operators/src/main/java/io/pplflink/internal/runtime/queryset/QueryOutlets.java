package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** One operator's side outputs, and what it counts for each query. */
final class QueryOutlets {
  private final Output<StreamRecord<Row>> output;
  private final MetricGroup metrics;
  private final JobErrorReporter errors;
  private final RowSink deadLetters;
  private final Map<String, Counts> counts = new HashMap<>();
  private long given;

  /** The metrics of one query, which appear with its first row. */
  record Counts(Counter rowsOut, Counter dead, Counter misfit) {}

  QueryOutlets(RuntimeContext context, Output<StreamRecord<Row>> output) {
    this.output = output;
    metrics = context.getMetricGroup().addGroup(JobErrorReporter.METRIC_GROUP);
    errors = new JobErrorReporter(context);
    deadLetters =
        errors.counting(
            letter -> {
              given++;
              output.collect(DeadLetters.TAG, new StreamRecord<>(letter));
            });
  }

  /** How many rows and dead letters have left. */
  long given() {
    return given;
  }

  /** For steps that several queries share. */
  StageErrorReporter sharedErrors(Provenance record) {
    return new StageErrorReporter(errors, record::origin, record::text, deadLetters);
  }

  /** For the steps of one query, whose name joins the origin of what they give up on. */
  StageErrorReporter errorsOf(String query, Provenance record, Consumer<String> overLimit) {
    Counts own = countsOf(query);
    var counted =
        new ErrorReporter() {
          @Override
          public void report(Kind kind, Supplier<String> description) {
            if (kind == Kind.MISFIT) {
              own.misfit().inc();
              errors.report(kind, () -> "query '" + query + "': " + description.get());
            } else {
              errors.report(kind, description);
            }
          }

          @Override
          public void overLimit(Supplier<String> description) {
            report(Kind.MISFIT, description);
            overLimit.accept(description.get());
          }
        };
    return new StageErrorReporter(
        counted,
        () -> record.origin() + ", query '" + query + "'",
        record::text,
        letter -> {
          own.dead().inc();
          deadLetters.accept(letter);
        });
  }

  /** Takes rows in the given layout. */
  RowSink into(Exit exit, Layout layout) {
    OutputTag<Row> tag = exit.target().tag();
    Counter rowsOut = exit.isResult() ? countsOf(exit.query()).rowsOut() : null;
    return new Reshape(layout, exit.layout())
        .into(
            row -> {
              if (exit.windowless()) {
                row.windowStart = Row.NO_TIME;
                row.windowEnd = Row.NO_TIME;
              }
              row.query = exit.tag();
              given++;
              if (rowsOut != null) {
                rowsOut.inc();
              }
              output.collect(tag, new StreamRecord<>(row));
            });
  }

  private Counts countsOf(String query) {
    return counts.computeIfAbsent(
        query,
        name -> {
          MetricGroup group = metrics.addGroup("query", name);
          return new Counts(
              group.counter("rowsOut"), group.counter("dead"), group.counter("misfit"));
        });
  }
}
