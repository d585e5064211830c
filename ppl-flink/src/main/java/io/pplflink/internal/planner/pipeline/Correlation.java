package io.pplflink.internal.planner.pipeline;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Join;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a subsearch reads the row that it is asked about. It is planned once to learn which outer
 * values it uses. If there are any, it is planned again as one pipeline over all their distinct
 * combinations: from the first use on, each row carries a combination under hidden keys.
 */
public final class Correlation {
  private final ExpressionBinding outer;
  private final Map<String, FieldRead> used = new LinkedHashMap<>();
  private final Map<Name, Boolean> settled = new HashMap<>();

  /** For a bare name that the subsearch compares with another, that other. */
  private final Map<Name, Name> comparedWith = new HashMap<>();

  private @Nullable PipelineBuilder combinations;

  Correlation(ExpressionBinding outer) {
    this.outer = outer;
  }

  /**
   * Whether a name is the outer row's. An alias decides; else the inner static field, the outer
   * static one, and then the data.
   */
  public boolean claims(Name name, PipelineBuilder inner) {
    if (Names.isHidden(name.text()) || Aliases.read(inner, name, true) != null) {
      return false;
    } else if (isAliased(name)) {
      return true;
    }
    if (inner.schema().isStatic(name.text())) {
      return false;
    } else if (isStatic(name)) {
      return true;
    } else if (!inner.schema().mayHave(name.text())
        || !outer.pipe().schema().mayHave(name.text())) {
      return outer.pipe().schema().mayHave(name.text());
    }
    return settled.computeIfAbsent(name, unused -> isOuterInData(name, inner));
  }

  /** Notes the comparisons of two names in a condition, which is how a subsearch is correlated. */
  void noteComparisons(Expression condition) {
    Filters.parts(condition)
        .forEach(
            part -> {
              if (part instanceof Expression.Call call
                  && Relation.of(call.name()) != null
                  && call.arguments().size() == 2
                  && call.arguments().get(0) instanceof Name first
                  && call.arguments().get(1) instanceof Name second) {
                comparedWith.put(first, second);
                comparedWith.put(second, first);
              }
            });
  }

  /** As in SQL, a name is the outer row's if no inner record has it and some outer one does. */
  private boolean isOuterInData(Name name, PipelineBuilder inner) {
    FieldProbe.Presence inside = FieldProbe.find(inner, name.text());
    Name other = comparedWith.get(name);
    if (inside == FieldProbe.Presence.ABSENT) {
      FieldProbe.Presence outside = outerPresence(name);
      return outside == FieldProbe.Presence.PRESENT
          || (outside == FieldProbe.Presence.UNKNOWN && other != null);
    } else if (inside == FieldProbe.Presence.UNKNOWN
        && other != null
        && !isAliased(other)
        && !isStatic(other)) {
      Notices.warn(
          "'"
              + name.text()
              + "' is taken to be a field of the subsearch, whose records cannot be read ahead to tell;"
              + " for the outer row's field, put its source's name or alias in front");
    }
    return false;
  }

  private FieldProbe.Presence outerPresence(Name name) {
    FieldProbe.Presence here = FieldProbe.find(outer.pipe(), name.text());
    Correlation further = outer.pipe().scope().correlation();
    return here == FieldProbe.Presence.ABSENT && further != null
        ? further.outerPresence(name)
        : here;
  }

  /** Whether the name is one of the outer values that the subsearch uses. */
  public boolean uses(Name name, PipelineBuilder inner) {
    return used.containsKey(name.text()) && claims(name, inner);
  }

  /** Whether these rows have yet to meet the outer values that the subsearch is known to use. */
  public boolean isAhead(PipelineBuilder inner) {
    return combinations != null && inner.scope().partition().isEmpty();
  }

  /** An outer value, in rows that have {@link #enter entered}. */
  public FieldRead read(Name name) {
    FieldRead held = used.get(name.text());
    if (held == null) {
      FieldRead aliased = Aliases.read(outer.pipe(), name, true);
      held = outer.hold(aliased == null ? outer.field(name) : aliased);
      used.put(name.text(), held);
    }
    return held;
  }

  /**
   * The rows, each paired with every combination of outer values that it may belong to.
   *
   * @param equal what the caller requires to be equal: inner values on the left, outer on the right
   */
  public PipelineBuilder enter(PipelineBuilder inner, List<JoinBuilder.Key> equal) {
    if (!isAhead(inner)) {
      return inner;
    }
    Map<Expr, Expr> given = new HashMap<>();
    equal.stream()
        .filter(JoinBuilder.Key::comparesAsWritten)
        .forEach(key -> given.put(key.right(), key.left()));
    PipelineBuilder paired = inner;
    if (given.size() == equal.size() && given.keySet().equals(Set.copyOf(values()))) {
      // Each row names its own combination, so the outer rows are not needed.
      for (FieldRead value : values()) {
        paired = paired.assign(value.name(), requireNonNull(given.get(value)));
      }
      paired = paired.withoutNulls(keys().stream().map(paired::read).toList());
    } else {
      paired = JoinBuilder.attach(inner, combinations(), equal, Join.Kind.INNER, 0);
    }
    return paired.in(paired.scope().partitionedBy(keys()));
  }

  /** The outer values, as the outer rows hold them. */
  List<FieldRead> values() {
    return List.copyOf(used.values());
  }

  List<String> keys() {
    return values().stream().map(FieldRead::name).toList();
  }

  /** Ends the first planning. */
  void fix() {
    PipelineBuilder rows = outer.pipe();
    PipelineBuilder all =
        rows.in(Scope.start(null)).as(rows.schema(), rows.flow().inWindows(null, false));
    Map<String, Expr> keys = new LinkedHashMap<>();
    keys().forEach(key -> keys.put(key, GroupPlanner.untyped(key)));
    combinations = GroupPlanner.aggregate(all, keys, Map.of());
  }

  /** One row for each distinct combination of the outer values. */
  PipelineBuilder combinations() {
    PipelineBuilder all = requireNonNull(combinations);
    if (!all.flow().isBounded()) {
      throw all.mistake(
              "this subsearch needs all the values of the outer rows first, and "
                  + all.flow().endless()
                  + " has no end")
          .withHint("correlate it by equality alone and aggregate with 'by', or use lookup");
    }
    return all;
  }

  private boolean isAliased(Name name) {
    Correlation further = outer.pipe().scope().correlation();
    return Aliases.read(outer.pipe(), name, true) != null
        || (further != null && further.isAliased(name));
  }

  private boolean isStatic(Name name) {
    Correlation further = outer.pipe().scope().correlation();
    return outer.pipe().schema().isStatic(name.text())
        || (further != null && further.isStatic(name));
  }
}
