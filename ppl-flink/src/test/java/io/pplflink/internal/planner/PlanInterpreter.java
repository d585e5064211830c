package io.pplflink.internal.planner;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.aggregate.Combiner;
import io.pplflink.internal.step.aggregate.Merger;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Runs a bounded plan in memory. A job takes a good part of a second, and this a millisecond, so
 * tests of the planner can afford thousands of queries.
 */
final class PlanInterpreter {
  private static final Comparator<Row> IN_ORDER =
      Comparator.comparing(OrderKeys::of, Arrays::compareUnsigned);

  private final Plan plan;
  private final ErrorReporter errors;
  private final IdentityHashMap<Node, List<Row>> results = new IdentityHashMap<>();

  PlanInterpreter(Plan plan) {
    this(plan, (kind, description) -> {});
  }

  PlanInterpreter(Plan plan, ErrorReporter errors) {
    this.errors = errors;
    this.plan = plan;
  }

  List<Row> rows() {
    Comparator<Row> byWindow =
        Comparator.<Row>comparingLong(row -> row.windowStart)
            .thenComparingLong(row -> row.windowEnd);
    return rowsOf(plan.last()).stream()
        .sorted(plan.last().flow().scoped() ? byWindow.thenComparing(IN_ORDER) : IN_ORDER)
        .toList();
  }

  /** Fresh copies, backwards, so that nothing can lean on the order in which rows arrive. */
  private List<Row> rowsOf(Node node) {
    if (!results.containsKey(node)) {
      List<Row> rows = new ArrayList<>();
      compute(node, rows::add);
      Collections.reverse(rows);
      results.put(node, rows);
    }
    return results.get(node).stream().map(PlanInterpreter::shipped).toList();
  }

  private void compute(Node node, RowSink out) {
    if (node instanceof Node.Aggregate aggregate) {
      aggregate(aggregate, out);
    } else if (node instanceof Node.Groups groups) {
      groups(groups, out);
    } else if (node instanceof Node.Union) {
      node.inputs()
          .forEach(
              input ->
                  rowsOf(input)
                      .forEach(
                          new Reshape(plan.layout(input), plan.layout(node)).into(out)::accept));
    } else if (node instanceof Node.Sessions) {
      throw new IllegalArgumentException(
          "sessions are found by Flink operators alone: use runOnFlink");
    } else {
      Plan.Run run = plan.runEndingIn(node);
      if (run.input() instanceof Node.Scan scan) {
        ((RowSource.Local) scan.source())
            .read(
                new ReadRequest("test", plan.needed(scan), run.stage(), null),
                errors,
                out,
                () -> true);
      } else {
        rowsOf(run.input())
            .forEach(
                new Reshape(plan.layout(run.input()), run.stage().frame())
                        .into(run.stage().open(errors, out))
                    ::accept);
      }
    }
  }

  private void aggregate(Node.Aggregate node, RowSink out) {
    RowContext context = context(node.input());
    var combiner = new Combiner(node.aggregation(), context);
    Map<byte[], Merger> groups = new TreeMap<>(Arrays::compareUnsigned);
    BiConsumer<byte[], Row> merge =
        (key, partial) ->
            groups
                .computeIfAbsent(
                    key, unused -> new Merger(node.aggregation(), context, plan.layout(node)))
                .add(shipped(partial));
    int added = 0;
    for (Row row : rowsOf(node.input())) {
      combiner.add(row);
      if (++added % 3 == 0) {
        combiner.flush(windowEnd -> true, merge);
      }
    }
    combiner.endInput();
    combiner.flush(windowEnd -> true, merge);
    groups.values().forEach(group -> out.accept(group.result()));
  }

  private void groups(Node.Groups node, RowSink out) {
    List<RowContext> contexts = node.inputs().stream().map(this::context).toList();
    GroupProcessor processor =
        node.logic().open(plan.needed(node), contexts, plan.layout(node), out);
    Map<byte[], List<Runnable>> groups = new TreeMap<>(Arrays::compareUnsigned);
    for (int i = 0; i < contexts.size(); i++) {
      int input = i;
      Function<Row, byte[]> key = node.keys().get(i).compile(contexts.get(i));
      rowsOf(node.inputs().get(i)).stream()
          .sorted(IN_ORDER)
          .forEach(
              row ->
                  groups
                      .computeIfAbsent(key.apply(row), unused -> new ArrayList<>())
                      .add(() -> processor.accept(input, row)));
    }
    for (List<Runnable> group : groups.values()) {
      group.forEach(Runnable::run);
      processor.finish();
    }
  }

  private RowContext context(Node node) {
    return new RowContext(plan.layout(node), errors, plan.limits());
  }

  private static Row shipped(Row row) {
    var bytes = new ByteWriter();
    RowCodec.write(bytes, row);
    return RowCodec.decode(bytes.toArray());
  }
}
