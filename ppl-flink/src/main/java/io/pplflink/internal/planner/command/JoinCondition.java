package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.expression.binding.Binder;
import io.pplflink.internal.expression.binding.NameResolver;
import io.pplflink.internal.planner.pipeline.Aliases;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.FieldProbe;
import io.pplflink.internal.planner.pipeline.FieldProbe.Presence;
import io.pplflink.internal.planner.pipeline.Filters;
import io.pplflink.internal.planner.pipeline.JoinBuilder;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final Map<String, ExpressionBinding> settled = new HashMap<>();

  /** For a name that the condition equates with another, that other. */
  private final Map<Expression, Expression> equatedWith = new HashMap<>();

  JoinCondition(PipelineBuilder left, PipelineBuilder right) {
    this.left = left.binding();
    this.right = right.binding();
  }

  JoinKeys split(Expression condition) {
    Binder binder = left.binder(this);
    List<JoinBuilder.Key> keys = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    for (Expression conjunct : Filters.conjuncts(condition)) {
      List<Expression> equal = Filters.equated(conjunct);
      for (int i = 0; i < equal.size(); i++) {
        equatedWith.put(equal.get(i), equal.get(1 - i));
      }
      // Bound whole in any case, for its type errors.
      Expr whole = binder.bindCondition(conjunct);
      List<Expr> sides = equal.stream().map(binder::bind).toList();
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
            side -> side.schema().isStatic(name.text()));
    for (Predicate<PipelineBuilder> rule : rules) {
      List<ExpressionBinding> sides = sidesWhere(rule);
      if (sides.size() == 2) {
        throw unsettled(name, "may be a field of either side");
      } else if (sides.size() == 1) {
        return sides.get(0);
      }
    }
    List<ExpressionBinding> sides = sidesWhere(side -> side.schema().mayHave(name.text()));
    if (sides.size() == 2) {
      return settled.computeIfAbsent(name.text(), unused -> sideInData(name));
    }
    return sides.isEmpty() ? left : sides.get(0);
  }

  /** The side whose records have the name. All are read only if the first do not tell. */
  private ExpressionBinding sideInData(Name name) {
    Presence onLeft = FieldProbe.glance(left.pipe(), name.text());
    Presence onRight = FieldProbe.glance(right.pipe(), name.text());
    if ((onLeft != Presence.PRESENT && onRight != Presence.PRESENT)
        || onLeft == Presence.UNKNOWN
        || onRight == Presence.UNKNOWN) {
      onLeft = FieldProbe.find(left.pipe(), name.text());
      onRight = FieldProbe.find(right.pipe(), name.text());
    }
    if (onLeft == Presence.ABSENT && onRight == Presence.ABSENT) {
      throw unsettled(name, "is in no record of either side");
    } else if (onLeft == Presence.ABSENT || onRight == Presence.ABSENT) {
      return onLeft == Presence.ABSENT ? right : left;
    } else if (onLeft == Presence.UNKNOWN || onRight == Presence.UNKNOWN) {
      // A file's field that is equated with one which the file lacks is the file's.
      ExpressionBinding known =
          onLeft == Presence.PRESENT ? left : onRight == Presence.PRESENT ? right : null;
      if (known != null
          && equatedWith.get(name) instanceof Name other
          && Aliases.read(known.pipe(), other, true) == null
          && FieldProbe.find(known.pipe(), other.text()) == Presence.ABSENT) {
        return known;
      }
      throw unsettled(
          name,
          "may be a field of either side, and the records of one cannot be read ahead to tell");
    } else if (onLeft == Presence.PRESENT && onRight == Presence.PRESENT) {
      throw unsettled(name, "may be a field of either side");
    }
    return onRight == Presence.PRESENT ? right : left;
  }

  private List<ExpressionBinding> sidesWhere(Predicate<PipelineBuilder> rule) {
    return Stream.of(left, right).filter(side -> rule.test(side.pipe())).toList();
  }

  private static PplException unsettled(Name name, String why) {
    return PplException.semantic(name.span(), "'" + name.text() + "' " + why)
        .withHint(
            "give the sides aliases: join left=l right=r on l."
                + name.text()
                + " = r."
                + name.text());
  }

  private static boolean readsOnly(ExpressionBinding side, Expr value) {
    Set<String> keys = value.needs().names();
    return !keys.isEmpty() && keys.stream().allMatch(side.pipe().schema()::mayHaveKey);
  }
}
