package io.pplflink.internal.expression.binding;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.Logic;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.search.QueryString;
import io.pplflink.internal.search.TextQuery;
import io.pplflink.internal.search.WordSequence;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Interval;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds {@code match} and its kin. They are filters that look at each row: there is no index, and
 * no score.
 */
final class FullTextCall {

  private final Expression.Call call;
  private final Binder binder;
  private final List<Expr> fields = new ArrayList<>();

  FullTextCall(Expression.Call call, Binder binder) {
    this.call = call;
    this.binder = binder;
  }

  Expr bind() {
    List<Expression> arguments = call.arguments();
    boolean takesList = call.name().equals("multi_match") || call.name().equals("query_string");
    int queryAt =
        takesList && (arguments.size() < 2 || FullTextOptions.isOption(arguments.get(1))) ? 0 : 1;
    Object query =
        arguments.size() > queryAt
            ? Constant.valueIfKnown(binder.bind(arguments.get(queryAt)))
            : null;
    if (query == null) {
      throw PplException.semantic(call.name() + " needs a constant text to look for")
          .withHint(
              "as in "
                  + call.name()
                  + (takesList ? "([title, body], " : "(message, ")
                  + "'disk full')");
    }
    var options = new FullTextOptions(arguments.subList(queryAt + 1, arguments.size()));
    if (queryAt == 0) {
      fields.add(field(options.defaultField()));
    } else {
      Expression first = arguments.get(0);
      (first instanceof Expression.Call list && list.name().equals(Expression.Call.FIELD_LIST)
              ? list.arguments()
              : List.of(first))
          .forEach(field -> fields.add(field(field)));
    }
    try {
      return condition(query(Values.text(query), options));
    } catch (PplException e) {
      throw e.at(arguments.get(queryAt).span());
    }
  }

  private TextQuery query(String text, FullTextOptions options) {
    QueryString.checkLength(text);
    String type =
        switch (call.name()) {
          case "match_phrase", "matchphrase" -> "phrase";
          case "match_phrase_prefix" -> "phrase_prefix";
          case "match_bool_prefix" -> "bool_prefix";
          default ->
              options.choice(
                  "type",
                  "best_fields",
                  "most_fields",
                  "cross_fields",
                  "phrase",
                  "phrase_prefix",
                  "bool_prefix");
        };
    if (call.name().equals("query_string")) {
      return QueryString.parse(
          text,
          new QueryString.Defaults(
              options.allRequired(),
              options.slop(),
              options.edits(),
              options.exactPrefix(),
              options::minimum));
    }
    List<WordSequence> terms =
        (type.startsWith("phrase")
                ? Stream.of(WordSequence.of(text, options.slop()))
                : Stream.of(text.split("[\\s,;]+"))
                    .map(term -> WordSequence.fuzzy(term, options.edits(), options.exactPrefix())))
            .filter(term -> !term.words().isEmpty())
            .collect(Collectors.toCollection(ArrayList::new));
    if (terms.isEmpty()) {
      return new TextQuery.Clauses(
          List.of(), List.of(), options.matchesAllWithNoTerms() ? 0 : 1, List.of());
    } else if (type.endsWith("prefix")) {
      terms.add(terms.remove(terms.size() - 1).asPrefix());
    }
    int required =
        options.allRequired() ? terms.size() : Math.max(1, options.minimum(terms.size()));
    if (type.equals("cross_fields")) {
      return new TextQuery.Clauses(
          List.of(),
          terms.stream()
              .<TextQuery>map(term -> new TextQuery.Terms(null, List.of(term), 1))
              .toList(),
          required,
          List.of());
    }
    return new TextQuery.Terms(null, terms, required);
  }

  private Expr condition(TextQuery query) {
    if (query instanceof TextQuery.Terms terms) {
      return inAny(terms.field(), terms::foundIn);
    } else if (query instanceof TextQuery.Exists exists) {
      return inAny(exists.field(), field -> call("isnotnull", field));
    } else if (query instanceof TextQuery.Matches matches) {
      // Between word boundaries, which a whole value has too.
      Expr regex =
          Constant.of("(?i)(?<![\\p{L}\\p{N}_])(?:" + matches.regex() + ")(?![\\p{L}\\p{N}_])");
      return inAny(matches.field(), field -> call("regexp_match", scalars(field), regex));
    } else if (query instanceof TextQuery.Bound bound) {
      return inAny(bound.field(), field -> call(bound.operator(), scalars(field), limit(bound)));
    }
    var clauses = (TextQuery.Clauses) query;
    List<Expr> all = new ArrayList<>(clauses.required().stream().map(this::condition).toList());
    clauses.forbidden().forEach(clause -> all.add(Logic.not(condition(clause))));
    if (clauses.optionalNeeded() > 0) {
      all.add(
          atLeast(
              clauses.optionalNeeded(), clauses.optional().stream().map(this::condition).toList()));
    }
    return atLeast(all.size(), all);
  }

  /** A bound is a number, a time such as {@code now-1h}, or text. A date includes its whole day. */
  private Expr limit(TextQuery.Bound bound) {
    String text = bound.bound();
    if (text.matches("now([-+]\\d+[a-zA-Z]+)?")) {
      Interval shift =
          text.length() == 3
              ? new Interval(0, Interval.Unit.SECOND)
              : Interval.parse(text.substring(4));
      if (shift != null) {
        return call(text.startsWith("now-") ? "-" : "+", call("now"), Constant.of(shift));
      }
    } else if (Times.isDateOnly(text) && List.of(">", "<=").contains(bound.operator())) {
      return Constant.of(text + " 23:59:59.999999999");
    }
    return Constant.of(Objects.requireNonNullElse(Numbers.parse(text), text));
  }

  private Expr inAny(@Nullable String field, UnaryOperator<Expr> test) {
    return atLeast(1, (field == null ? fields : List.of(field(field))).stream().map(test).toList());
  }

  /** True or false: a condition that is null does not hold. */
  private static Expr atLeast(int needed, List<Expr> conditions) {
    return Computed.pure(
        BasicType.BOOLEAN,
        conditions,
        (tests, context) ->
            row -> {
              int lacking = needed;
              for (int i = 0; lacking > 0 && lacking <= tests.length - i; i++) {
                lacking -= Boolean.TRUE.equals(tests[i].evaluate(row)) ? 1 : 0;
              }
              return lacking == 0;
            });
  }

  private Expr field(Expression written) {
    if (written instanceof Expression.Literal literal && literal.value() instanceof String name) {
      return field(name);
    }
    return written instanceof Expression.Name name && name.text().contains("*")
        ? field(name.text())
        : binder.bind(written);
  }

  /**
   * A name, or an object of the fields that match a pattern. A weight such as {@code ^2} is
   * dropped.
   */
  private Expr field(String written) {
    Glob pattern = Glob.of(written.replaceFirst("\\^[\\d.]+$", ""));
    if (pattern.isExact()) {
      return binder.bind(new Expression.Name(pattern.toString(), call.span()));
    }
    return DerivedExpressions.of(
        BasicType.ANY,
        List.of(WholeRow.ALL),
        (values, errors) -> {
          Map<String, @Nullable Object> matches = new HashMap<>();
          gather("", requireNonNull(Values.members(values[0])), pattern, matches);
          return matches.isEmpty() ? null : matches;
        });
  }

  private static void gather(
      String prefix,
      Map<String, @Nullable Object> members,
      Glob pattern,
      Map<String, @Nullable Object> matches) {
    members.forEach(
        (key, value) -> {
          Map<String, @Nullable Object> inner = Values.members(value);
          if (value != null && pattern.contains(prefix + key)) {
            matches.put(prefix + key, value);
          } else if (inner != null) {
            gather(prefix + key + ".", inner, pattern, matches);
          }
        });
  }

  /** An object as the array of its values, which a comparison tries one by one. */
  private static Expr scalars(Expr field) {
    return field.type().mayHaveChildren()
        ? DerivedExpressions.of(
            BasicType.ANY, List.of(field), (values, errors) -> asArray(values[0]))
        : field;
  }

  private static @Nullable Object asArray(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    return members == null ? value : members.values().stream().map(FullTextCall::asArray).toList();
  }

  private Expr call(String function, Expr... arguments) {
    return binder.call(function, List.of(arguments), call.span());
  }
}
