package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.TextZone;
import io.pplflink.internal.expression.binding.Binder;
import io.pplflink.internal.expression.binding.NameResolver;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Binds expressions at one point of a pipeline. A subsearch, or a name from an outer query, brings
 * a join with it: so whatever is bound here must be used on {@link #pipe}.
 */
public final class ExpressionBinding implements NameResolver {
  private final IdentityHashMap<Expression.Subsearch, Expr> subsearches = new IdentityHashMap<>();
  private PipelineBuilder pipe;

  ExpressionBinding(PipelineBuilder pipe) {
    this.pipe = pipe;
  }

  /** The rows, with all that the expressions so far need. */
  public PipelineBuilder pipe() {
    return pipe;
  }

  public Binder binder() {
    return binder(this);
  }

  /** A binder for these rows that looks names up another way. */
  public Binder binder(NameResolver names) {
    return new Binder(
        pipe.planning().functions(),
        pipe.planning().types(),
        names,
        pipe.flow().isBounded() ? pipe.planning().start() : null);
  }

  /** Puts a value under a new hidden key, and gives the way to read it. */
  public FieldRead hold(Expr value) {
    String key = pipe.hiddenKey();
    pipe = value instanceof FieldRead field ? pipe.copy(key, field) : pipe.assign(key, value);
    return pipe.read(key);
  }

  @Override
  public Expr field(Name name) {
    Correlation correlation = pipe.scope().correlation();
    if (correlation == null || !correlation.claims(name, pipe)) {
      return pipe.field(name);
    }
    pipe = correlation.enter(pipe, List.of());
    return correlation.read(name);
  }

  @Override
  public TextZone zone() {
    return pipe.zone();
  }

  @Override
  public Expr time() {
    return TimeAttribute.of(pipe).time();
  }

  @Override
  public Expr subsearch(Expression.Subsearch subsearch) {
    Expr value = subsearches.get(subsearch);
    if (value == null) {
      Subsearches.Attached attached = Subsearches.attach(this, subsearch);
      pipe = attached.pipe();
      value = attached.value();
      subsearches.put(subsearch, value);
    }
    return value;
  }
}
