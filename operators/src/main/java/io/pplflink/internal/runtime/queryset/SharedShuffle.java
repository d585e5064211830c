package io.pplflink.internal.runtime.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.CombiningSender;
import io.pplflink.internal.runtime.group.BufferedGroupFunction;
import io.pplflink.internal.runtime.group.KeyedGroupFunction;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.group.RunningGroupFunction;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.SendOperator;
import io.pplflink.internal.runtime.shuffle.ShuffleSender;
import io.pplflink.internal.step.group.GroupKey;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Adds to a job the one shuffle that the steps of many queries share. */
public record SharedShuffle(OperatorName name, Target.Kind kind, Shuffles steps, boolean endless) {
  /** The field of a result that holds the name of its query. */
  public static final String QUERY_FIELD = "_query";

  /** The tagged rows that the steps give. Late rows leave through {@link DeadLetters#TAG}. */
  public SingleOutputStreamOperator<Row> run(DataStream<Row> rows) {
    StreamExecutionEnvironment env = rows.getExecutionEnvironment();
    // A sink that takes rows one by one gets the windows of a query in their order.
    int tasks = kind == Target.Kind.WHOLE_WINDOWS ? 1 : env.getParallelism();
    return function(env)
        .process(
            name,
            SendOperator.send(name.part("send"), rows, senders(), kind == Target.Kind.CHANGELOG),
            tasks);
  }

  private ShuffleSender.Factory senders() {
    Shuffles all = steps;
    if (kind != Target.Kind.AGGREGATE && kind != Target.Kind.CHANGELOG) {
      return (errors, out) -> new SharedGroupSender(all, errors, out);
    }
    GroupTiming timing =
        kind == Target.Kind.AGGREGATE ? GroupTiming.BY_WINDOW : GroupTiming.AT_THE_END;
    return (errors, out) ->
        new CombiningSender(
            new SharedCombiners(all, errors),
            GroupKey.of(List.of(), true),
            timing,
            out,
            ShuffleSender.BUDGET_BYTES);
  }

  private KeyedGroupFunction function(StreamExecutionEnvironment env) {
    Shuffles all = steps;
    ProcessorFactory processors = (errors, out) -> new SharedGroups(all, errors, out);
    return switch (kind) {
      case AGGREGATE -> new SharedAggregateFunction(name, endless, all);
      case CHANGELOG -> new SharedChangelogFunction(all, JobOptions.timeToLive(env));
      case RUNNING ->
          new RunningGroupFunction(
              name,
              processors,
              JobOptions.timeToLive(env),
              env.getConfiguration().get(JobOptions.MAX_WAIT));
      default ->
          new BufferedGroupFunction(name, endless, (row, input) -> fields(all, row), processors);
    };
  }

  private static Map<String, @Nullable Object> fields(Shuffles all, Row row) {
    var step = (Shuffle.OfGroups) requireNonNull(all.planned().get(row.query));
    Map<String, @Nullable Object> fields = step.input().fields(row);
    fields.put(QUERY_FIELD, step.next().exit().query());
    return fields;
  }
}
