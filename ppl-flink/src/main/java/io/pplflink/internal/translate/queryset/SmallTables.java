package io.pplflink.internal.translate.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.binary.RowCodec;
import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.join.HeldTable;
import io.pplflink.internal.step.join.HeldTableJoin;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.value.ByteWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns joins with small files into row-wise steps, so that a query with a lookup needs no operator
 * of its own. Each file is read here, once for all queries.
 */
final class SmallTables {
  private static final int MOST_BYTES = 8 << 20;
  private static final Requirement WHOLE = Requirement.ALL.withOrder(true).withTime(true);

  private final Limits limits;
  private final Map<String, Optional<byte[]>> records = new HashMap<>();
  private final Map<Object, HeldTable> tables = new HashMap<>();
  private final Map<String, Set<String>> readers = new LinkedHashMap<>();

  SmallTables(Limits limits) {
    this.limits = limits;
  }

  /** The same query, with as few joins as may be. */
  Node inlineInto(Node last, String query) {
    IdentityHashMap<Node, Node> rebuilt = new IdentityHashMap<>();
    for (Node node : new Plan(last, false, limits).nodes()) {
      Node same =
          node.withInputs(
              node.inputs().stream().map(input -> requireNonNull(rebuilt.get(input))).toList());
      rebuilt.put(node, same instanceof Node.Groups groups ? inline(groups, query) : same);
    }
    return requireNonNull(rebuilt.get(last));
  }

  /** For {@code explain}: the queries that look into each source. */
  Map<String, Set<String>> readers() {
    return readers;
  }

  private Node inline(Node.Groups join, String query) {
    if (!(join.logic() instanceof JoinLogic logic)
        || logic.within() != null
        || logic.keepsUnmatchedRight()
        || join.keys().get(JoinLogic.LEFT).byWindow()) {
      return join;
    }
    Node right = join.inputs().get(JoinLogic.RIGHT);
    Deque<Node.Apply> steps = new ArrayDeque<>();
    Node start = right;
    for (; start instanceof Node.Apply apply; start = apply.input()) {
      steps.push(apply);
    }
    if (!(start instanceof Node.Scan scan)) {
      return join;
    }
    byte[] encoded =
        records.computeIfAbsent(scan.source().name(), unused -> read(scan)).orElse(null);
    if (encoded == null) {
      return join;
    }
    GroupKey key = join.keys().get(JoinLogic.RIGHT);
    HeldTable table =
        tables.computeIfAbsent(
            List.of(
                scan.source().name(),
                join.text().toString(),
                right.schema(),
                key.types(),
                steps.stream().map(step -> step.text().toString()).toList()),
            unused ->
                new HeldTable(
                    encoded,
                    layoutOf(scan),
                    stage(scan, List.copyOf(steps), right.schema(), key),
                    key));
    readers.computeIfAbsent(scan.source().name(), unused -> new LinkedHashSet<>()).add(query);
    Node left = join.inputs().get(JoinLogic.LEFT);
    var step =
        new HeldTableJoin(
            logic, table, join.keys().get(JoinLogic.LEFT), left.schema(), join.schema());
    return new Node.Apply(left, step, join.schema(), join.flow(), join.text());
  }

  /** It gives every field, so that queries which need different ones share the table. */
  private Stage stage(Node.Scan scan, List<Node.Apply> steps, Schema rows, GroupKey key) {
    Requirement needed =
        Requirement.of(rows.columns().stream().map(Part.Column::name).toArray(String[]::new))
            .plus(key.needs())
            .plus(WHOLE);
    Stage fused = FusedSteps.of(scan.schema(), steps, needed, limits).stage();
    return new Stage(fused.frame(), fused.steps(), Layout.of(rows, needed), limits);
  }

  /** Empty if the source is too large, or has to be read by the job. */
  private Optional<byte[]> read(Node.Scan scan) {
    if (!(scan.source() instanceof RowSource.Local source)
        || !source.isBounded()
        || !source.canBeReadAgain()
        || source.onMalformed() == OnMalformed.DEAD_LETTER) {
      return Optional.empty();
    }
    Layout layout = layoutOf(scan);
    var out = new ByteWriter();
    var errors = new ErrorCounts();
    source.read(
        new ReadRequest(source.name(), WHOLE, new Stage(layout, List.of(), layout, limits), null),
        errors,
        row -> RowCodec.write(out, row),
        () -> out.length() <= MOST_BYTES);
    if (out.length() > MOST_BYTES) {
      return Optional.empty();
    }
    errors
        .example(ErrorReporter.Kind.MALFORMED)
        .ifPresent(
            example ->
                Notices.warn(
                    "the table '%s' has %d malformed records, such as: %s"
                        .formatted(
                            source.name(),
                            errors.count(ErrorReporter.Kind.MALFORMED),
                            TerminalText.escape(example))));
    return Optional.of(out.toArray());
  }

  private static Layout layoutOf(Node.Scan scan) {
    return Layout.of(scan.schema(), WHOLE);
  }
}
