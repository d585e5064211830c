package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.expression.binding.Binder;
import io.pplflink.internal.expression.binding.NameResolver;
import io.pplflink.internal.planner.pipeline.Aliases;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.Filters;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Splits the condition of a join into equal keys and the rest. Each side first holds the values
 * that the condition reads under hidden keys, so that one expression can read both rows.
 */
final class JoinCondition implements NameResolver {
  private final ExpressionBinding left;
  private final ExpressionBinding right;

  JoinCondition(PipelineBuilder left, PipelineBuilder right) {
    this.left = left.binding();
    this.right = right.binding();
  }

  JoinKeys split(Expression condition) {
    Binder binder = left.binder(this);
    List<JoinBuilder.Key> keys = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    for (Expression conjunct : Filters.conjuncts(condition)) {
      // Bound whole in any case, for its type errors.
      Expr whole = binder.bindCondition(conjunct);
      List<Expr> sides = Filters.equated(conjunct).stream().map(binder::bind).toList();
      int first = sides.isEmpty() || readsOnly(left, sides.get(0)) ? 0 : 1;
      if (!sides.isEmpty()
          && readsOnly(left, sides.get(first))
          && readsOnly(right, sides.get(1 - first))) {
        keys.add(new JoinBuilder.Key(sides.get(first), sides.get(1 - first), false));
      } else {
        rest.add(whole);
      }
    }
    Expr residual =
        rest.size() > 1
            ? binder.call("and", rest, condition.span())
            : rest.isEmpty() ? null : rest.get(0);
    return new JoinKeys(left.pipe(), right.pipe(), keys, residual);
  }

  @Override
  public Expr field(Name name) {
    ExpressionBinding side = sideOf(name);
    FieldRead aliased = Aliases.read(side.pipe(), name, true);
    return side.hold(aliased == null ? side.pipe().field(name) : aliased);
  }

  @Override
  public Expr subsearch(Expression.Subsearch subsearch) {
    ExpressionBinding side =
        Filters.parts(subsearch)
            .filter(Name.class::isInstance)
            .map(name -> sideOf((Name) name))
            .findFirst()
            .orElse(left);
    return side.hold(side.subsearch(subsearch));
  }

  @Override
  public TextZone zone() {
    return left.zone().equals(right.zone()) ? left.zone() : TextZone.MIXED;
  }

  private ExpressionBinding sideOf(Name name) {
    List<Predicate<PipelineBuilder>> rules =
        List.of(
            side -> Aliases.read(side, name, false) != null,
            side -> Aliases.read(side, name, true) != null,
            side -> side.schema().isStatic(name.text()),
            side -> side.schema().mayHave(name.text()));
    for (Predicate<PipelineBuilder> rule : rules) {
      List<ExpressionBinding> sides =
          Stream.of(left, right).filter(side -> rule.test(side.pipe())).toList();
      if (sides.size() == 2) {
        throw PplException.semantic(
                name.span(), "'" + name.text() + "' may be a field of either side")
            .withHint(
                "give the sides aliases: join left=l right=r on l."
                    + name.text()
                    + " = r."
                    + name.text());
      } else if (sides.size() == 1) {
        return sides.get(0);
      }
    }
    return left;
  }

  private static boolean readsOnly(ExpressionBinding side, Expr value) {
    Set<String> keys = value.needs().names();
    return !keys.isEmpty() && keys.stream().allMatch(side.pipe().schema()::mayHaveKey);
  }
}
