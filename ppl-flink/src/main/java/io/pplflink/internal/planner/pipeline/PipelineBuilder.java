package io.pplflink.internal.planner.pipeline;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Projection;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Resolution;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Filter;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows at one point of a pipeline that is being planned. Each method gives the pipe after one
 * more row-wise step; {@link GroupPlanner}, {@link JoinBuilder} and {@link UnionPlanner} add the
 * other nodes.
 *
 * @param last null before the pipeline has a source
 * @param span the command that is being planned
 */
public record PipelineBuilder(
    PlanningContext planning, @Nullable Node last, Scope scope, Span span) {
  public static final String TIMESTAMP = "@timestamp";

  /** Stands in the list of time fields for one that no longer holds the event time. */
  static final String NO_FIELD = Names.hidden("time");

  /** A pipeline that has no source yet. */
  public static PipelineBuilder start(
      PlanningContext planning, @Nullable Correlation correlation, Span span) {
    return new PipelineBuilder(planning, null, Scope.start(correlation), span);
  }

  public Node node() {
    if (last == null) {
      throw PplException.semantic(planning.keyword(span), "there are no rows to work on")
          .withHint("start with a source, as in: source=logs | " + label());
    }
    return last;
  }

  public Schema schema() {
    return node().schema();
  }

  /** The strictest policy among the sources that the rows come from. */
  public OnMalformed onMalformed() {
    return new Resolution<>(node(), Requirement.NONE)
        .steps().stream()
            .flatMap(
                step ->
                    step instanceof Node.Scan scan
                        ? Stream.of(scan.source().onMalformed())
                        : Stream.empty())
            .max(Comparator.naturalOrder())
            .orElse(OnMalformed.KEEP);
  }

  public Flow flow() {
    return node().flow();
  }

  /** The zone of a time that these rows spell with no offset. */
  public TextZone zone() {
    return planning.allInUtc() || last == null ? TextZone.UTC : SourceTimes.zone(last);
  }

  /** The command, as a plan shows it. */
  public String label() {
    return planning.label(span);
  }

  /** The whole of the command that is being planned. */
  public CharSequence text() {
    return planning.text(span);
  }

  public String hiddenKey() {
    return planning.hiddenKey();
  }

  public PipelineBuilder then(Node next) {
    return new PipelineBuilder(planning, next, scope, span);
  }

  public PipelineBuilder in(Scope newScope) {
    return new PipelineBuilder(planning, last, newScope, span);
  }

  public PipelineBuilder at(Span command) {
    return new PipelineBuilder(planning, last, scope, command);
  }

  /** Another pipeline of the same command, which has no source yet. */
  public PipelineBuilder branch() {
    return start(planning, null, span);
  }

  public PipelineBuilder scan(RowSource source) {

    planning.reads(source);
    return then(new Node.Scan(source.using(planning.types()), label()));
  }

  /** A field as the query names it, perhaps by an alias. Fails if the plan proves it absent. */
  public FieldRead field(Name name) {
    FieldRead aliased = Aliases.read(this, name, scope.correlation() != null);
    if (aliased == null) {
      schema().require(name.text(), name.span());
    }
    return aliased == null ? read(name.text()) : aliased;
  }

  /** A field that the planner knows to be there. */
  public FieldRead read(String name) {
    return FieldRead.of(name, schema());
  }

  /** For expressions, whose subsearches add to the pipe. */
  public ExpressionBinding binding() {
    return new ExpressionBinding(this);
  }

  /** A call of one of the language's functions or operators. */
  public Expr call(String function, Expr... arguments) {
    return binding().binder().call(function, List.of(arguments), span);
  }

  public PipelineBuilder apply(Step step, Schema after) {
    return apply(step, after, flow());
  }

  public PipelineBuilder apply(Step step, Schema after, Flow flow) {
    return then(new Node.Apply(node(), step, after, flow, text()));
  }

  /** The same rows, of which something else is known. */
  public PipelineBuilder as(Schema schema, Flow flow) {
    return apply(Step.Unchanged.ROWS, schema, flow);
  }

  public PipelineBuilder filter(Expr condition) {
    return apply(new Filter(condition), schema());
  }

  /** Drops the rows in which any of the values is null. */
  public PipelineBuilder withoutNulls(List<? extends Expr> values) {
    return values.isEmpty() ? this : filter(DerivedExpressions.noneNull(values));
  }

  /** Computes a static field. */
  public PipelineBuilder assign(String name, Expr value) {
    return TypedFields.assign(this, name, value)
        .orElseGet(
            () ->
                apply(
                    new Assign(name, value),
                    schema().assign(name, value.type(), value.isExtracted())))
        .changed(name, null);
  }

  /** Runs a step that gives a field another value. A dynamic field stays so. */
  public PipelineBuilder update(Assign step) {
    return TypedFields.assign(this, step.name(), step.value())
        .orElseGet(() -> apply(step, schema().update(step.name(), step.value().type())));
  }

  /** Copies a field to a static one, which is missing where it is. */
  public PipelineBuilder copy(String name, FieldRead source) {
    return apply(
            Assign.copy(name, source), schema().assign(name, source.type(), source.isExtracted()))
        .changed(name, source.name());
  }

  /** Gives a field a value that is computed from its old one; where it is missing, it stays so. */
  public PipelineBuilder update(String name, FieldRead old, Expr value) {
    return apply(
            new Assign(name, value, old), schema().assign(name, value.type(), value.isExtracted()))
        .changed(name, null);
  }

  /** Notes that a name has a new value: that of the field {@code from}, if it is one. */
  public PipelineBuilder changed(String name, @Nullable String from) {
    if (Names.isHidden(name)) {
      return this;
    }
    List<String> times =
        flow().timeFields().stream()
            .map(time -> time.equals(from) ? name : time.equals(name) ? NO_FIELD : time)
            .toList();
    PipelineBuilder noted =
        times.equals(flow().timeFields()) ? this : as(schema(), flow().withTimeFields(times));
    return name.equals(TIMESTAMP) ? noted.in(scope.withOwnTimestamp(true)) : noted;
  }

  public PipelineBuilder remove(Glob removed) {
    return apply(new Remove(removed), schema().remove(removed));
  }

  /** Keeps these names and patterns, in this order. */
  public PipelineBuilder keep(List<Glob> items) {
    List<Glob> all =
        Stream.concat(items.stream(), scope.partition().stream().map(Glob::exactly)).toList();
    List<FieldRead> names =
        all.stream().filter(Glob::isExact).map(name -> read(name.toString())).toList();
    return apply(
        new Keep(names, all.stream().filter(item -> !item.isExact()).toList()),
        Projection.of(schema(), all));
  }

  public PipelineBuilder keepNames(Collection<String> names) {
    return keep(names.stream().map(Glob::exactly).toList());
  }

  /** Sorts, stably. */
  public PipelineBuilder orderBy(List<Reorder.Key> keys) {
    return apply(new Reorder(keys), schema());
  }

  /** Sorts as the query asks, which even a sink in parts keeps to. */
  public PipelineBuilder sortBy(List<Reorder.Key> keys) {
    return apply(new Reorder(keys, true), schema());
  }

  /** Fails unless the rows end, or come in windows that do. */
  public PipelineBuilder requireEnd() {
    if (flow().isBounded() || flow().scoped()) {
      return this;
    }
    String keyword = planning.label(planning.keyword(span));
    throw mistake(
            "'" + keyword + "' needs the end of its input, and " + flow().endless() + " has none")
        .withHint(
            requireFinalRows().flow().windows() == null
                ? keyword + " within windows: " + planning.inserting("window 1m", span)
                : "put 'window 1m' before the aggregate, in place of its span: the commands after it then work within each window");
  }

  /** Fails if the rows are a changelog, in which one row may take back another. */
  public PipelineBuilder requireFinalRows() {
    if (flow().isChangelog()) {
      throw mistake(
              "'"
                  + planning.label(planning.keyword(span))
                  + "' cannot follow an aggregate that keeps changing, as one over "
                  + flow().endless()
                  + " does")
          .withHint("put 'window 1m' before that aggregate, so that each result is final");
    }
    return this;
  }

  /** An error at the command's first word. */
  public PplException mistake(String message) {
    return PplException.semantic(planning.keyword(span), message);
  }
}
