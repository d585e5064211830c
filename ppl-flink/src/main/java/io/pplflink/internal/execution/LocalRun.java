package io.pplflink.internal.execution;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.block.Spool;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.parallel.RowLane;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Reshape;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.TwoPhaseAggregation;
import io.pplflink.internal.runtime.group.GlobalSort;
import io.pplflink.internal.runtime.group.GroupSenders;
import io.pplflink.internal.runtime.group.LogicProcessors;
import io.pplflink.internal.runtime.group.ProcessorFactory;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.runtime.shuffle.GroupTiming;
import io.pplflink.internal.runtime.shuffle.RowOrder;
import io.pplflink.internal.runtime.stage.StageErrorReporter;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.group.GroupProcessor;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.step.order.FinalSort;
import io.pplflink.internal.step.order.RepeatsFilter;
import io.pplflink.internal.step.order.TopRowsFilter;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs a plan on threads of this process. Flink starts only for a step whose rows outgrow the
 * {@link HeapBudget}.
 */
public final class LocalRun implements Execution {
  /** The most rows of a group for which a filter picks them out. */
  private static final int MOST_FILTERED = 10_000;

  private final Plan plan;
  private final int threads;
  private final HeapBudget budget;
  private final ErrorCounts errors = new ErrorCounts();
  private final LocalGroups groups;

  /** The rows of the nodes that several others read. */
  private final IdentityHashMap<Node, List<Kept>> shared = new IdentityHashMap<>();

  private volatile boolean stopped;

  private record Kept(Spool rows) implements RowSink {
    @Override
    public void accept(Row row) {
      rows.add(row);
    }
  }

  private LocalRun(Plan plan, int threads, EmbeddedCluster cluster, HeapBudget budget) {
    this.plan = plan;
    this.threads = threads;
    this.budget = budget;
    groups = new LocalGroups(cluster, budget, errors);
  }

  /** Empty if the plan needs a job from the start, or the cluster's settings ask for one. */
  public static Optional<Execution> of(Plan plan, EmbeddedCluster cluster) {
    return of(plan, cluster, HeapBudget.OF_PROCESS);
  }

  public static Optional<Execution> of(Plan plan, EmbeddedCluster cluster, HeapBudget budget) {
    boolean local =
        onlyStreams(plan)
            || (!cluster.hasGivenMode()
                && plan.nodes().stream().allMatch(LocalRun::canRun)
                && !mayReadAPipeTwice(plan));
    return local
        ? Optional.of(new LocalRun(plan, cluster.parallelism(), cluster, budget))
        : Optional.empty();
  }

  /** A run on the caller's thread alone; empty unless no row has to wait for another. */
  public static Optional<Execution> onOneThread(Plan plan, EmbeddedCluster cluster) {
    return onlyStreams(plan)
        ? Optional.of(new LocalRun(plan, 1, cluster, HeapBudget.OF_PROCESS))
        : Optional.empty();
  }

  @Override
  public void forEach(RowSink out) {
    Node last = plan.last();
    Lanes lanes = new OrderedLanes(out, errors, () -> !stopped).on(threads);
    try {
      if (!last.flow().scoped() && comesInOrder(plan, last)) {
        feed(last, lanes);
      } else {
        RowOrder order = last.flow().scoped() ? RowOrder.BY_WINDOW : RowOrder.OWN;
        groups.sort(input(last, 0, GlobalSort.ALL_ROWS, order, Long.MAX_VALUE), lanes);
      }
    } finally {
      shared.values().forEach(LocalRun::discard);
    }
  }

  @Override
  public ErrorCounts errors() {
    return errors;
  }

  @Override
  public void close() {
    stopped = true;
    groups.cancel();
  }

  private static boolean canRun(Node node) {
    return node.flow().isBounded()
        && !(node instanceof Node.Sessions)
        && !(node instanceof Node.Scan scan && !(scan.source() instanceof RowSource.Local));
  }

  /** A job copies a pipe to a file, which any number of scans can read. */
  private static boolean mayReadAPipeTwice(Plan plan) {
    return plan.nodes().stream()
            .filter(
                node ->
                    node instanceof Node.Scan scan
                        && scan.source() instanceof RowSource.Local local
                        && !local.canBeReadAgain())
            .count()
        > 1;
  }

  /** Whether the plan only looks at one source's rows as they come. */
  private static boolean onlyStreams(Plan plan) {
    for (Node node : plan.nodes()) {
      // Endless rows reach a group in the order of their times, for which they must wait in a job.
      boolean streams =
          node instanceof Node.Scan scan
              ? scan.source() instanceof RowSource.Local
              : node instanceof Node.Apply apply
                  ? apply.step().keepsOrder() || !plan.needed(node).order()
                  : node.flow().isBounded() && isRunning(node);
      if (!streams || node.flow().scoped()) {
        return false;
      }
    }
    return true;
  }

  /** Whether all rows are one group, on which the node decides row by row. */
  private static boolean isRunning(Node node) {
    return node instanceof Node.Groups groups
        && groups.inputs().size() == 1
        && groups.keys().get(0).values().isEmpty()
        && !groups.keys().get(0).byWindow()
        && groups.logic() instanceof RunningLogic;
  }

  /** Whether the node's rows are given in their order, as far as anything can see that. */
  private static boolean comesInOrder(Plan plan, Node end) {
    Node node = end;
    while (node instanceof Node.Apply apply && apply.step().keepsOrder() && !plan.isShared(node)) {
      node = apply.input();
    }
    return !plan.needed(end).order()
        || (!plan.isShared(node) && (node instanceof Node.Scan || isRunning(node)));
  }

  /** Gives all the rows of a node. */
  private void feed(Node node, Lanes out) {
    if (!plan.isShared(node)) {
      compute(node, out);
      return;
    }
    if (!shared.containsKey(node)) {
      var keeping = new UnorderedLanes<>(unused -> new Kept(new Spool()), errors);
      try {
        compute(node, keeping.on(threads, () -> !stopped));
      } finally {
        shared.put(node, keeping.sinks());
      }
    }
    List<Kept> kept = requireNonNull(shared.get(node));
    out.fill(
        kept.size(),
        threads,
        lane ->
            number -> {
              Iterator<Row> rows = kept.get(number).rows().iterator();
              while (rows.hasNext() && out.wantsMore().getAsBoolean()) {
                lane.rows().accept(rows.next());
              }
            });
  }

  private void compute(Node node, Lanes out) {
    if (node instanceof Node.Aggregate aggregate) {
      aggregate(aggregate, out);
    } else if (node instanceof Node.Groups grouping) {
      group(grouping, out);
    } else if (node instanceof Node.Union) {
      for (Node input : node.inputs()) {
        var reshape = new Reshape(plan.layout(input), plan.layout(node));
        feed(input, out.through((unused, rows) -> row -> rows.accept(reshape.copy(row))));
      }
    } else {
      run(node, plan.runEndingIn(node), out);
    }
  }

  /** A source, a run of steps, or the two fused. */
  private void run(Node end, Plan.Run run, Lanes out) {
    Stage stage = run.stage();
    if (run.input() instanceof Node.Scan scan
        && (end instanceof Node.Scan || !plan.isShared(scan))) {
      var reading = new ReadRequest(scan.source().name(), plan.needed(scan), stage, null);
      ((RowSource.Local) scan.source()).read(reading, out);
    } else {
      Layout input = plan.layout(run.input());
      feed(
          run.input(),
          out.through((laneErrors, rows) -> open(stage, input, end.label(), laneErrors, rows)));
    }
  }

  private static RowSink open(
      Stage stage, Layout input, String label, ErrorReporter counted, RowSink out) {
    // With no job there is no dead-letter sink; what is turned away is still counted.
    var current = new Row[1];
    var errors =
        new StageErrorReporter(
            counted,
            () -> label,
            () -> JsonOutput.PLAIN.text(input.fields(current[0])),
            letter -> {});
    RowSink steps = stage.open(errors, out);
    var intoFrame = new Reshape(input, stage.frame());
    return row -> {
      current[0] = row;
      errors.nextRecord();
      steps.accept(intoFrame.copy(row));
    };
  }

  private void aggregate(Node.Aggregate node, Lanes out) {
    var phases =
        new TwoPhaseAggregation(
            new OperatorName("aggregate", node.label()),
            node.aggregation(),
            plan.layout(node.input()),
            plan.layout(node),
            plan.limits());
    groups.process(
        List.of(new LocalGroups.Input(lanes -> feed(node.input(), lanes), phases::combiningSender)),
        node.aggregation().key(),
        phases.mergers(),
        out);
  }

  private void group(Node.Groups node, Lanes out) {
    List<Node> inputs = node.inputs();
    var processors =
        new LogicProcessors(
            node.logic(),
            plan.needed(node),
            inputs.stream().map(plan::layout).toList(),
            plan.layout(node),
            plan.limits());
    long limit =
        inputs.size() == 1 ? node.logic().rowLimit().orElse(Long.MAX_VALUE) : Long.MAX_VALUE;
    if (isRunning(node) && comesInOrder(plan, inputs.get(0))) {
      stream(inputs.get(0), processors, limit, out);
      return;
    }
    List<LocalGroups.Input> sent = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      sent.add(input(inputs.get(i), i, node.keys().get(i), RowOrder.OWN, limit));
    }
    groups.process(sent, node.keys().get(0), processors, out);
  }

  /** Processes one group as its rows come, and reads no more of them than the limit. */
  private void stream(Node input, ProcessorFactory processors, long limit, Lanes out) {
    RowLane lane = out.here().get();
    GroupProcessor processor = processors.open(lane.errors(), lane.rows());
    var seen = new AtomicLong();
    RowSink limited =
        row -> {
          if (seen.incrementAndGet() <= limit) {
            processor.accept(0, row);
          }
        };
    BooleanSupplier wantsMore =
        limit == Long.MAX_VALUE
            ? out.wantsMore()
            : () -> seen.get() < Math.max(1, limit) && out.wantsMore().getAsBoolean();
    feed(input, new OrderedLanes(limited, errors, wantsMore).on(threads));
    if (seen.get() > 0) {
      processor.finish();
    }
  }

  private LocalGroups.Input input(Node node, int index, GroupKey key, RowOrder order, long limit) {
    Consumer<Lanes> rows = lanes -> feed(node, lanes);
    long sent = limit;
    if (limit > 0 && limit <= MOST_FILTERED && node instanceof Node.Apply && !plan.isShared(node)) {
      if (key.equals(GlobalSort.ALL_ROWS)) {
        rows = lanes -> feedBest(node, (int) limit, lanes);
      } else if (RepeatsFilter.fits(key) && comesInOrder(plan, node)) {
        rows = lanes -> feedFirstOfGroups(node, key, (int) limit, lanes);
        // The filter does what the sender would, and holds only keys.
        sent = Long.MAX_VALUE;
      }
    }
    var senders =
        new GroupSenders(
            index, plan.layout(node), key, order, GroupTiming.of(key, false), sent, plan.limits());
    return new LocalGroups.Input(rows, senders::open);
  }

  /** Gives a node's rows, less some that cannot be among the first of its sort. */
  private void feedBest(Node node, int count, Lanes out) {
    Plan.Run whole = plan.runEndingIn(node);
    FinalSort sort = FinalSort.of(whole.stage()).orElse(null);
    if (sort == null) {
      run(node, whole, out);
    } else if (whole.input() instanceof Node.Scan scan
        && !plan.isShared(scan)
        && LatestRows.isWantedBy(sort, scan.source())) {
      new LatestRows((RowSource.Local) scan.source(), plan.needed(scan), sort, count).read(out);
    } else {
      Stage best = sort.behind(new TopRowsFilter(sort.keys(), count)).stage();
      run(node, new Plan.Run(whole.input(), best), out);
    }
  }

  /** Gives a node's rows, which come in order, less most that are not the first of a group. */
  private void feedFirstOfGroups(Node node, GroupKey key, int count, Lanes out) {
    Plan.Run whole = plan.runEndingIn(node);
    // A decoder has two such filters.
    var repeats = new RepeatsFilter(key, count, budget.ofSender(threads) / 2);
    List<Stage.Resolved> steps = new ArrayList<>(whole.stage().steps());
    steps.add(new Stage.Resolved(new Filter(repeats), plan.needed(node)));
    run(node, new Plan.Run(whole.input(), whole.stage().with(steps)), out);
  }

  private static void discard(List<Kept> kept) {
    try {
      for (Kept part : kept) {
        part.rows().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
