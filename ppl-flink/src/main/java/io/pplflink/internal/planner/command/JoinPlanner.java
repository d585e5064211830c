package io.pplflink.internal.planner.command;

import io.pplflink.internal.planner.pipeline.Alias;
import io.pplflink.internal.planner.pipeline.Aliases;
import io.pplflink.internal.planner.pipeline.Filters;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.Scope;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part.Column;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.join.Merge;
import io.pplflink.internal.step.join.Precedence;
import io.pplflink.internal.step.join.Side;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Join;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans {@code join}. */
final class JoinPlanner {
  private JoinPlanner() {}

  static PipelineBuilder plan(Join written, PipelineBuilder input) {
    PipelineBuilder right =
        named(Datasets.plan(written.right(), input.branch()), written.rightAlias());
    Join join = withFieldList(written, input, right);
    PipelineBuilder left =
        named(input.in(input.scope().forgetting(right.scope().ownNames())), join.leftAlias());
    JoinKeys on = JoinKeys.of(join, left, right);
    boolean keepsBoth = join.condition() != null || join.kind() == Join.Kind.CROSS;
    if (keepsBoth && join.overwrite() != null) {
      throw input.mistake(
          "overwrite= is for a join on a list of fields: this join keeps the values of both sides");
    }
    List<String> leftNames = names(left, keepsBoth);
    List<String> rightNames =
        names(right, keepsBoth).stream()
            .filter(name -> !leftNames.contains(name) || name.equals(join.rightAlias()))
            .toList();
    Precedence precedence =
        keepsBoth ? keepBoth(join, left, right) : new Precedence.Overwrite(join.overwrite());
    String leftKey = input.hiddenKey();
    String rightKey = input.hiddenKey();
    var merge =
        new Merge(Side.of(left.schema(), leftKey), Side.of(right.schema(), rightKey), precedence);
    Long within = join.within() == null ? null : Lengths.millis(join.within());
    if (within != null
        && (left.flow().timeFields().isEmpty() || right.flow().timeFields().isEmpty())) {
      throw input.mistake(
          "within= compares the times of two rows, and the rows of one side have none");
    }
    var logic = new JoinLogic(join.kind(), merge, on.residual(), join.max(), within);
    if (logic.onlyFilters()) {
      return JoinBuilder.join(on.left(), on.right(), on.keys(), logic, left.schema());
    }
    Schema schema =
        schema(left.schema(), right.schema(), precedence)
            .assign(leftKey, BasicType.STRUCT)
            .assign(rightKey, BasicType.STRUCT);
    PipelineBuilder joined = JoinBuilder.join(on.left(), on.right(), on.keys(), logic, schema);
    Scope scope = joined.scope();
    for (String name : leftNames) {
      scope = scope.withAlias(name, new Alias(leftKey, left.schema()));
    }
    for (String name : rightNames) {
      scope = scope.withAlias(name, new Alias(rightKey, right.schema()));
    }
    return joined.in(scope);
  }

  /**
   * {@code on name} is a list of fields, if both sides may have the name and it is no condition.
   */
  private static Join withFieldList(Join join, PipelineBuilder left, PipelineBuilder right) {
    List<Expression> parts =
        join.condition() == null ? List.of() : Filters.conjuncts(join.condition());
    List<Expression.Name> names = new ArrayList<>();
    for (Expression part : parts) {
      if (part instanceof Expression.Name name
          && Stream.of(left, right)
              .allMatch(
                  side ->
                      side.schema().mayHave(name.text())
                          && side.schema().typeOf(name.text()) != BasicType.BOOLEAN
                          && (join.leftAlias() == null
                              || !Names.isBelow(name.text(), join.leftAlias()))
                          && Aliases.read(side, name, true) == null)) {
        names.add(name);
      }
    }
    return names.isEmpty() || names.size() < parts.size()
        ? join
        : new Join(
            join.kind(),
            join.leftAlias(),
            join.rightAlias(),
            null,
            names,
            join.right(),
            join.overwrite(),
            join.max(),
            join.within(),
            join.span());
  }

  private static PipelineBuilder named(PipelineBuilder side, @Nullable String alias) {
    return alias == null ? side : side.in(side.scope().withAlias(alias, Alias.SELF));
  }

  /**
   * The names that read a side after the join. A source's own name does so where both sides are
   * kept.
   */
  private static List<String> names(PipelineBuilder side, boolean withSourceName) {
    return side.scope().ownNames().stream()
        .filter(name -> withSourceName || side.scope().aliases().containsKey(name))
        .toList();
  }

  private static Precedence keepBoth(Join join, PipelineBuilder left, PipelineBuilder right) {
    String alias =
        Stream.concat(
                Stream.of(join.rightAlias(), join.right().alias()).filter(Objects::nonNull),
                right.scope().ownNames().stream())
            .findFirst()
            .orElse("right");
    List<String> shown = left.schema().alwaysShown();
    return new Precedence.KeepBoth(
        alias,
        right.schema().alwaysShown().stream().filter(shown::contains).collect(Collectors.toSet()));
  }

  private static Schema schema(Schema left, Schema right, Precedence precedence) {
    Schema merged = JoinBuilder.merged(left, right);
    if (!(precedence instanceof Precedence.KeepBoth both)) {
      return merged;
    }
    String prefix = both.alias() + ".";
    Schema schema = merged.untype(Glob.ALL.prefixed(prefix));
    List<KeySet> collisions = new ArrayList<>();
    for (Column column : right.visibleColumns()) {
      if (both.always().contains(column.name())) {
        schema = schema.put(column.named(prefix + column.name()));
      } else if (left.mayHaveKey(column.name())) {
        collisions.add(Glob.exactly(prefix + column.name()));
      }
    }
    if (!right.spreads().isEmpty()) {
      collisions.add(Glob.ALL.prefixed(prefix));
    }
    return schema.spread(KeySet.anyOf(collisions));
  }
}
