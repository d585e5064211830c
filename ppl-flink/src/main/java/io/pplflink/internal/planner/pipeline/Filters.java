package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.syntax.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Plans filters. In a correlated subsearch, the equalities with outer values become a join's keys.
 */
public final class Filters {
  private Filters() {}

  public static PipelineBuilder filter(PipelineBuilder input, Expression condition) {
    Correlation correlation = input.scope().correlation();
    if (correlation != null) {
      correlation.noteComparisons(condition);
    }
    if (correlation == null || !correlation.isAhead(input)) {
      return plainFilter(input, List.of(condition));
    }
    Predicate<Expression> isOuter =
        part -> part instanceof Expression.Name name && correlation.uses(name, input);
    Predicate<Expression> isInner =
        whole -> parts(whole).noneMatch(isOuter.or(Expression.Subsearch.class::isInstance));
    List<Expression> own = new ArrayList<>();
    List<Expression> rest = new ArrayList<>();
    List<JoinBuilder.Key> keys = new ArrayList<>();
    for (Expression conjunct : conjuncts(condition)) {
      List<Expression> sides = equated(conjunct);
      int outer = sides.isEmpty() || isOuter.test(sides.get(0)) ? 0 : 1;
      if (isInner.test(conjunct)) {
        own.add(conjunct);
      } else if (!sides.isEmpty()
          && isOuter.test(sides.get(outer))
          && isInner.test(sides.get(1 - outer))) {
        keys.add(
            new JoinBuilder.Key(
                input.binding().binder().bind(sides.get(1 - outer)),
                correlation.read((Expression.Name) sides.get(outer)),
                false));
      } else {
        rest.add(conjunct);
      }
    }
    PipelineBuilder narrowed = plainFilter(input, own);
    return plainFilter(keys.isEmpty() ? narrowed : correlation.enter(narrowed, keys), rest);
  }

  /** The conditions that must all hold. */
  public static List<Expression> conjuncts(Expression condition) {
    if (condition instanceof Expression.Call call && call.name().equals("and")) {
      return call.arguments().stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    return List.of(condition);
  }

  /** The two sides of an equality; none if the condition is something else. */
  public static List<Expression> equated(Expression condition) {
    return condition instanceof Expression.Call call
            && call.name().equals("=")
            && call.arguments().size() == 2
        ? call.arguments()
        : List.of();
  }

  /** An expression and all those inside it, short of a subsearch's own pipeline. */
  public static Stream<Expression> parts(Expression whole) {
    List<Expression> inside = List.of();
    if (whole instanceof Expression.Call call) {
      inside = call.arguments();
    } else if (whole instanceof Expression.Cast cast) {
      inside = List.of(cast.value());
    } else if (whole instanceof Expression.Duration duration) {
      inside = List.of(duration.amount());
    } else if (whole instanceof Expression.Lambda lambda) {
      inside = List.of(lambda.body());
    } else if (whole instanceof Expression.Subsearch subsearch) {
      inside = subsearch.tested();
    }
    return Stream.concat(Stream.of(whole), inside.stream().flatMap(Filters::parts));
  }

  private static PipelineBuilder plainFilter(PipelineBuilder input, List<Expression> conditions) {
    PipelineBuilder pipe = input;
    for (Expression condition : conditions) {
      ExpressionBinding binding = pipe.binding();
      Expr test = binding.binder().bindCondition(condition);
      pipe = binding.pipe().filter(test);
    }
    return pipe;
  }
}
