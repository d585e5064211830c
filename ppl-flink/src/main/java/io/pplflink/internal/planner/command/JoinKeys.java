package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.UnionPlanner;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.step.join.KeyNames;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.value.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a join goes by.
 *
 * @param left the left rows, with whatever the keys and the residual read
 * @param residual what else a pair of rows must meet; or null
 */
record JoinKeys(
    PipelineBuilder left,
    PipelineBuilder right,
    List<JoinBuilder.Key> keys,
    @Nullable Expr residual) {
  static JoinKeys of(Join join, PipelineBuilder left, PipelineBuilder right) {
    Expression condition = join.condition();
    if (condition != null) {
      return new JoinCondition(left, right).split(condition);
    } else if (join.fields().isEmpty() && join.kind() != Join.Kind.CROSS) {
      return natural(left, right);
    }
    return new JoinKeys(
        left,
        right,
        join.fields().stream()
            .map(name -> new JoinBuilder.Key(left.field(name), right.field(name), false))
            .toList(),
        null);
  }

  /**
   * By the names that both sides have. Unless the plan knows them, the data is read for them first.
   */
  private static JoinKeys natural(PipelineBuilder left, PipelineBuilder right) {
    List<Schema> closed =
        Stream.of(left.schema(), right.schema())
            .filter(schema -> schema.spreads().isEmpty())
            .toList();
    List<String> known =
        closed.isEmpty()
            ? List.of()
            : closed.get(0).alwaysShown().stream()
                .filter(name -> left.schema().mayHaveKey(name) && right.schema().mayHaveKey(name))
                .toList();
    if (closed.size() == 2) {
      return new JoinKeys(
          left,
          right,
          known.stream()
              .map(name -> new JoinBuilder.Key(left.read(name), right.read(name), false))
              .toList(),
          null);
    } else if (!left.flow().isBounded() || !right.flow().isBounded()) {
      throw left.mistake(
              "a join with no fields and no condition must see all rows to find the names that both sides have")
          .withHint("on a stream, name the keys: join id other");
    }
    Requirement candidates =
        closed.isEmpty() ? Requirement.ALL : Requirement.of(known.toArray(String[]::new));
    String leftNames = left.hiddenKey();
    String rightNames = left.hiddenKey();
    PipelineBuilder names =
        JoinBuilder.attach(
            collector(left, leftNames, candidates),
            collector(right, rightNames, candidates),
            List.of(),
            Join.Kind.LEFT,
            1);
    String common = left.hiddenKey();
    names =
        names
            .assign(
                common,
                DerivedExpressions.of(
                    BasicType.ANY,
                    List.of(names.read(leftNames), names.read(rightNames)),
                    (values, errors) ->
                        Values.elements(values[0]).stream()
                            .filter(new HashSet<>(Values.elements(values[1]))::contains)
                            .toList()))
            .keepNames(List.of(common));
    Expr key =
        DerivedExpressions.of(
            BasicType.ANY,
            List.of(names.read(common), new WholeRow(candidates)),
            (values, errors) -> valuesOf(values[0], values[1]));
    return new JoinKeys(
        JoinBuilder.attach(left, names, List.of(), Join.Kind.LEFT, 1),
        JoinBuilder.attach(right, names, List.of(), Join.Kind.LEFT, 1),
        List.of(new JoinBuilder.Key(key, key, false)),
        null);
  }

  private static PipelineBuilder collector(
      PipelineBuilder side, String key, Requirement candidates) {
    return GroupPlanner.aggregate(
        UnionPlanner.outOfWindows(side).in(side.branch().scope()),
        Map.of(),
        Map.of(key, new KeyNames(candidates)));
  }

  private static @Nullable Object valuesOf(@Nullable Object names, @Nullable Object row) {
    List<@Nullable Object> values =
        Values.elements(names).stream()
            .<@Nullable Object>map(requireNonNull(Values.members(row))::get)
            .toList();
    return values.stream().anyMatch(Objects::isNull) ? null : values;
  }
}
