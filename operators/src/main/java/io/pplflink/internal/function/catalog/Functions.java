package io.pplflink.internal.function.catalog;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Argument;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.function.aggregate.Selections;
import io.pplflink.internal.function.aggregate.Statistics;
import io.pplflink.internal.function.aggregate.Totals;
import io.pplflink.internal.function.scalar.Addresses;
import io.pplflink.internal.function.scalar.Conditions;
import io.pplflink.internal.function.scalar.Hashes;
import io.pplflink.internal.function.scalar.JsonTexts;
import io.pplflink.internal.function.scalar.Matching;
import io.pplflink.internal.function.scalar.Maths;
import io.pplflink.internal.function.scalar.Measures;
import io.pplflink.internal.function.scalar.Multivalues;
import io.pplflink.internal.function.scalar.RealMaths;
import io.pplflink.internal.function.scalar.Rows;
import io.pplflink.internal.function.scalar.Texts;
import io.pplflink.internal.function.scalar.Typing;
import io.pplflink.internal.function.scalar.Urls;
import io.pplflink.internal.function.time.CurrentTime;
import io.pplflink.internal.function.time.TimeArithmetic;
import io.pplflink.internal.function.time.TimeConstructors;
import io.pplflink.internal.function.time.TimeParts;
import io.pplflink.internal.function.time.TimeTexts;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The functions that a query can call. It never changes, and any thread may use it. */
public final class Functions implements Serializable {
  private static final long serialVersionUID = 1;
  static final FunctionFamilies SCALARS =
      new FunctionFamilies(
          List.of(
              Conditions.class,
              Matching.class,
              Texts.class,
              Maths.class,
              RealMaths.class,
              Multivalues.class,
              JsonTexts.class,
              Typing.class,
              Measures.class,
              CurrentTime.class,
              TimeParts.class,
              TimeArithmetic.class,
              TimeConstructors.class,
              TimeTexts.class,
              Addresses.class,
              Hashes.class,
              Urls.class,
              Rows.class));

  static final FunctionFamilies AGGREGATES =
      new FunctionFamilies(List.of(Totals.class, Statistics.class, Selections.class));

  /** The filters that take options by name, and so are bound from their syntax. */
  public static final Set<String> FULL_TEXT =
      Set.of(
          "match",
          "match_query",
          "matchquery",
          "match_phrase",
          "matchphrase",
          "match_phrase_prefix",
          "match_bool_prefix",
          "multi_match",
          "query_string");

  private static final Functions BUILT_IN = new Functions(Map.of());

  private final Map<String, CustomCall> custom;

  private Functions(Map<String, CustomCall> custom) {
    this.custom = Map.copyOf(custom);
  }

  /** Reads the first declarations ahead of time, since Java is slow to start on annotations. */
  public static void loadAhead() {
    boolean unused = AGGREGATES.has("count");
  }

  public static Functions builtIn() {
    return BUILT_IN;
  }

  /**
   * A copy with one more function. It hides a built-in one, so that no new version breaks a job.
   */
  public Functions with(String name, Type result, CustomFunction function) {
    var more = new HashMap<>(custom);
    String lower = name.toLowerCase(Locale.ROOT);
    more.put(lower, new CustomCall(lower, result, function));
    return new Functions(more);
  }

  /** Whether it has any that are not built in. */
  public boolean hasCustom() {
    return !custom.isEmpty();
  }

  /** The names of all functions, aggregates too, in order. */
  public SortedSet<String> names() {
    SortedSet<String> names = scalarNames();
    names.addAll(AGGREGATES.names());
    return names;
  }

  /**
   * Whether such a call is of an aggregate. {@code max} and {@code sum} of several values are not.
   */
  public boolean isOnlyAggregate(String name, int argumentCount) {
    return !custom.containsKey(name)
        && AGGREGATES.has(name)
        && (argumentCount <= 1 || !SCALARS.has(name));
  }

  /** Whether the user has registered a function of this name. */
  public boolean isCustom(String name) {
    return custom.containsKey(name);
  }

  /** Checks a call of a function on one row. {@code queryStart} is null on a stream. */
  public Expr call(String name, List<Argument> arguments, @Nullable LocalDateTime queryStart) {
    CustomCall own = custom.get(name);
    if (own != null) {
      return new Computed(own.type(), arguments.stream().map(Argument::value).toList(), own);
    } else if (SCALARS.has(name)) {
      return TextTests.withImplied(
          name, SCALARS.choose(name, arguments).call(name, arguments, queryStart));
    } else if (AGGREGATES.has(name)) {
      throw PplException.semantic("'" + name + "' is an aggregate function, and cannot stand here")
          .withHint(
              "compute it first: stats "
                  + name
                  + "(...) as result, or eventstats to keep the rows");
    }
    throw Unsupported.refusal(name)
        .orElseGet(
            () ->
                PplException.semantic("unknown function '" + name + "'")
                    .withHint(Suggestions.hint(name, scalarNames())));
  }

  /** Checks a call of an aggregate function, which may ask for the rows' time. */
  public Aggregator aggregate(String name, List<Argument> arguments, Supplier<Expr> time) {
    if (AGGREGATES.has(name)) {
      return AGGREGATES.choose(name, arguments).aggregate(arguments, time);
    } else if (SCALARS.has(name) || custom.containsKey(name)) {
      throw PplException.semantic("'" + name + "' is not an aggregate function")
          .withHint("use it inside an aggregate, or in an eval after this command");
    }
    throw PplException.semantic("unknown aggregate function '" + name + "'")
        .withHint(Suggestions.hint(name, AGGREGATES.names()));
  }

  private SortedSet<String> scalarNames() {
    SortedSet<String> names = new TreeSet<>(SCALARS.names());
    names.addAll(FULL_TEXT);
    names.addAll(custom.keySet());
    return names;
  }
}
