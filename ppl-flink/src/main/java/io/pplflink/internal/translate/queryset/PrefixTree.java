package io.pplflink.internal.translate.queryset;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.runtime.queryset.Branch;
import io.pplflink.internal.runtime.queryset.KeepProvenance;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Stage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Arranges the openings on one read as a tree, in which a common prefix runs once. */
final class PrefixTree {
  private final Limits limits;
  private final List<SharedSteps> shared = new ArrayList<>();
  private final Set<String> rawKeys = new TreeSet<>();

  /** What the source is asked for, and where its rows go. */
  record Root(Requirement needed, Stage stage, Branch.Fork fork, List<SharedSteps> shared) {}

  /** For {@code explain}: the commands of a prefix, and the queries that have it. */
  record SharedSteps(List<String> commands, List<String> queries) {}

  private record Grown<T>(T part, Requirement needed) {}

  private PrefixTree(Limits limits) {
    this.limits = limits;
  }

  /**
   * The tree of openings that have one {@link Opening#readId}.
   *
   * @param besides what others need of the records
   */
  static Root of(List<Opening> openings, Schema records, Requirement besides, Limits limits) {
    var tree = new PrefixTree(limits);
    openings.forEach(
        opening -> opening.steps().forEach(step -> tree.rawKeys.addAll(step.step().readsRaw())));
    List<Node.Apply> trunk =
        openings.isEmpty()
            ? List.of()
            : openings.get(0).steps().subList(0, openings.get(0).trunk());
    Grown<List<Branch>> branches = tree.branches(openings, trunk.size());
    boolean timed = openings.stream().anyMatch(opening -> opening.windows() != null);
    Requirement after = branches.needed().plus(besides).plus(Requirement.NONE.withTime(timed));
    Grown<Stage> steps = tree.stage(records, trunk, after);
    Layout frame = steps.part().frame();
    List<Stage.Resolved> all = new ArrayList<>(steps.part().steps());
    all.add(new Stage.Resolved(KeepProvenance.STEP, after));
    Schema last = trunk.isEmpty() ? records : trunk.get(trunk.size() - 1).schema();
    return new Root(
        steps.needed().plus(Requirement.NONE.withTime(timed)),
        new Stage(frame, all, frame, limits),
        new Branch.Fork(last, frame, branches.part()),
        tree.shared);
  }

  /** The steps of one opening, from a depth on. */
  static Branch.Own own(Opening opening, int depth) {
    Plan plan = opening.plan();
    List<Node.Apply> rest = opening.steps().subList(depth, opening.steps().size());
    List<Expr> guards = guards(rest);
    Node end = opening.before(opening.steps().size());
    Layout frame = plan.layout(opening.before(depth + guards.size()));
    List<Stage.Resolved> steps = new ArrayList<>();
    for (Node.Apply step : rest.subList(guards.size(), rest.size())) {
      frame = frame.plus(plan.layout(step));
      steps.add(new Stage.Resolved(step.step(), plan.needed(step)));
    }
    for (Stage.Resolved step : steps) {
      for (String key : step.step().readsRaw()) {
        frame = plan.needed(end).keys().contains(key) ? frame : frame.withoutSlotFor(key);
      }
    }
    return new Branch.Own(
        guards,
        new Stage(frame, steps, plan.layout(end), plan.limits()),
        opening.windows(),
        opening.exit());
  }

  private Grown<List<Branch>> branches(List<Opening> openings, int depth) {
    Map<Object, List<Opening>> byStep = new LinkedHashMap<>();
    for (Opening opening : openings) {
      byStep
          .computeIfAbsent(
              Objects.requireNonNullElseGet(opening.stepAt(depth), Object::new),
              unused -> new ArrayList<>())
          .add(opening);
    }
    List<Branch> branches = new ArrayList<>();
    List<Requirement> needs = new ArrayList<>();
    for (List<Opening> alike : byStep.values()) {
      Opening first = alike.get(0);
      Grown<? extends Branch> branch =
          alike.size() == 1
              ? new Grown<>(own(first, depth), first.plan().needed(first.before(depth)))
              : shared(alike, depth);
      branches.add(branch.part());
      needs.add(branch.needed());
    }
    return new Grown<>(branches, Requirement.allOf(needs));
  }

  private Grown<Branch.Shared> shared(List<Opening> alike, int depth) {
    Opening first = alike.get(0);
    int end = depth + 1;
    while (agreeAt(alike, end)) {
      end++;
    }
    List<Node.Apply> steps = first.steps().subList(depth, end);
    shared.add(
        new SharedSteps(
            first.steps().subList(0, end).stream().map(Node::label).distinct().toList(),
            alike.stream().map(opening -> opening.exit().query()).toList()));
    List<Expr> guards = guards(steps);
    Grown<List<Branch>> next = branches(alike, end);
    Grown<Stage> stage =
        stage(
            first.before(depth).schema(),
            steps.subList(guards.size(), steps.size()),
            next.needed());
    var fork = new Branch.Fork(first.before(end).schema(), stage.part().frame(), next.part());
    return new Grown<>(
        new Branch.Shared(guards, stage.part(), fork), stage.needed().plus(Expr.needs(guards)));
  }

  /** Its rows leave in its frame: each branch after it makes a copy in its own. */
  private Grown<Stage> stage(Schema input, List<Node.Apply> steps, Requirement after) {
    FusedSteps fused = FusedSteps.of(input, steps, after, limits);
    Layout frame = fused.stage().frame();
    for (String key : rawKeys) {
      frame = frame.withoutSlotFor(key);
    }
    return new Grown<>(new Stage(frame, fused.stage().steps(), frame, limits), fused.needed());
  }

  private static boolean agreeAt(List<Opening> openings, int depth) {
    Object step = openings.get(0).stepAt(depth);
    return step != null
        && openings.stream().allMatch(opening -> step.equals(opening.stepAt(depth)));
  }

  private static List<Expr> guards(List<Node.Apply> steps) {
    return steps.stream()
        .map(Node.Apply::step)
        .takeWhile(Filter.class::isInstance)
        .map(filter -> ((Filter) filter).condition())
        .toList();
  }
}
