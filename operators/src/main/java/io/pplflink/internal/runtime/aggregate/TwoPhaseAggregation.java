package io.pplflink.internal.runtime.aggregate;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.group.BatchGroups;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.shuffle.EncodedRow;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.KeyParallelism;
import io.pplflink.internal.runtime.shuffle.SendOperator;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.aggregate.Aggregation;
import io.pplflink.internal.step.aggregate.Combiner;
import io.pplflink.internal.step.aggregate.Merger;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.Missing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Aggregation} in two phases: each task combines its own rows, and only the partial
 * rows are shuffled. On an endless input the result is a row when a window closes or, with no
 * windows, a changelog.
 */
public record TwoPhaseAggregation(
    OperatorName name, Aggregation aggregation, Layout input, Layout output, Limits limits)
    implements Serializable {

  /** The result. Rows that come too late leave through the side output {@link DeadLetters#TAG}. */
  public SingleOutputStreamOperator<Row> run(DataStream<Row> rows, boolean endless) {
    StreamExecutionEnvironment env = rows.getExecutionEnvironment();
    int tasks = KeyParallelism.forGroupsOf(aggregation.key(), env);
    if (JobOptions.isBatch(env)) {
      return BatchGroups.process(name, combine(rows, false), tasks, mergers());
    } else if (endless && !aggregation.key().byWindow()) {
      return new ChangelogAggregateFunction(this, JobOptions.timeToLive(env))
          .process(name, combine(rows, true), tasks);
    }
    TwoPhaseAggregation counting = countingRows();
    return new WindowAggregateFunction(counting, endless)
        .process(name, counting.combine(rows, false), tasks);
  }

  public Combiner combiner(ErrorReporter errors) {
    return new Combiner(aggregation, new RowContext(input, errors, limits));
  }

  /** One thread's first phase, which may fill this much of the heap. */
  public ShuffleSender combiningSender(
      ErrorReporter errors, Consumer<EncodedRow> out, long budgetBytes) {
    GroupTiming timing = GroupTiming.of(aggregation.key(), false);
    return new CombiningSender(combiner(errors), aggregation.key(), timing, out, budgetBytes);
  }

  /** The second phase, for partial rows that come group by group. */
  public ProcessorFactory mergers() {
    return this::mergeSorted;
  }

  public Merger merger(ErrorReporter errors) {
    return new Merger(aggregation, new RowContext(input, errors, limits), output);
  }

  private DataStream<EncodedRow> combine(DataStream<Row> rows, boolean prompt) {
    return SendOperator.send(
        name.part("combine"),
        rows,
        (errors, out) -> combiningSender(errors, out, ShuffleSender.BUDGET_BYTES),
        prompt);
  }

  private GroupProcessor mergeSorted(ErrorReporter errors, RowSink out) {
    Merger merger = merger(errors);
    return new GroupProcessor() {
      @Override
      public void accept(int unused, Row partial) {
        merger.add(partial);
      }

      @Override
      public void finish() {
        out.accept(merger.result());
        merger.clear();
      }
    };
  }

  /** How many rows a partial row of {@link #countingRows} stands for. */
  public static long rowsIn(Row partial) {
    return (Long) requireNonNull(partial.slots[partial.slots.length - 1]);
  }

  /** The values of a partial row's key, by name. */
  public Map<String, @Nullable Object> keyOf(Row partial) {
    List<String> names = aggregation.keyNames();
    Map<String, @Nullable Object> key = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      key.put(Names.display(names.get(i)), Missing.orNull(partial.slots[i]));
    }
    return key;
  }

  /** With a last aggregate that no result shows, so that a late partial row tells what it was. */
  public TwoPhaseAggregation countingRows() {
    List<Aggregator> aggregators = new ArrayList<>(aggregation.aggregators());
    List<String> names = new ArrayList<>(aggregation.names());
    aggregators.add(new RowCount());
    names.add(Names.hidden("combined rows"));
    return new TwoPhaseAggregation(
        name,
        new Aggregation(
            aggregation.key(), aggregation.keyNames(), aggregators, names, aggregation.seed()),
        input,
        output,
        limits);
  }

  private record RowCount() implements Aggregator {
    @Override
    public Type type() {
      return BasicType.BIGINT;
    }

    @Override
    public Requirement needs() {
      return Requirement.NONE;
    }

    @Override
    public Supplier<Accumulator> compile(RowContext context) {
      return () ->
          new Accumulator() {
            private long rows;

            @Override
            public void add(Row row) {
              rows++;
            }

            @Override
            public Object state() {
              return rows;
            }

            @Override
            public void merge(@Nullable Object state) {
              rows += (Long) requireNonNull(state);
            }

            @Override
            public Object result() {
              return rows;
            }

            @Override
            public boolean grows() {
              return false;
            }
          };
    }
  }
}
