package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.Quantity;
import io.pplflink.internal.expression.WholeRow;
import io.pplflink.internal.planner.pipeline.ExpressionBinding;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.TimeAttribute;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.search.Phrase;
import io.pplflink.internal.search.Wildcard;
import io.pplflink.internal.step.window.RequireTime;
import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Search;
import io.pplflink.internal.syntax.SearchTerm;
import io.pplflink.internal.value.Ip;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plans {@code source=} and the terms of {@code search}. */
final class SearchPlanner {
  private static final Pattern NETWORK = Pattern.compile("([0-9a-fA-F.:]+)/\\d{1,3}");

  private static final Pattern TYPED_NUMBER =
      Pattern.compile("(?:(-?\\d*+\\.\\d++)|-?\\d++)[dDfF]");

  private final ExpressionBinding binding;

  private SearchPlanner(PipelineBuilder rows) {
    binding = rows.binding();
  }

  static PipelineBuilder plan(Search search, PipelineBuilder input) {
    Dataset source = search.source();
    if (source != null && input.last() != null) {
      throw PplException.semantic(source.span(), "these rows have their source already")
          .withHint("append [source=...] adds the rows of another");
    }
    PipelineBuilder rows = source == null ? input : Datasets.plan(source, input);
    List<SearchTerm.TimeBound> bounds = new ArrayList<>();
    for (SearchTerm term : search.terms()) {
      if (term instanceof SearchTerm.TimeBound bound) {
        bounds.add(bound);
      } else {
        rows = filter(rows, term);
      }
    }
    // The bounds come last, so that only records which the search wants count as having no time.
    if (!bounds.isEmpty()) {
      rows = rows.apply(new RequireTime(TimeAttribute.of(rows).time()), rows.schema());
    }
    for (SearchTerm.TimeBound bound : bounds) {
      rows = filter(rows, bound);
      if (!bound.earliest()) {
        rows =
            rows.in(
                rows.scope()
                    .until(TimeBounds.read(bound.value().text(), bound.value().span(), rows)));
      }
    }
    return rows;
  }

  private static PipelineBuilder filter(PipelineBuilder rows, SearchTerm term) {
    var planner = new SearchPlanner(rows);
    Expr condition = planner.condition(term);
    return planner.binding.pipe().filter(condition);
  }

  private Expr condition(SearchTerm term) {
    if (term instanceof SearchTerm.Words words) {
      return words.text().equals("*")
          ? Constant.of(true)
          : Phrase.of(words.text()).foundIn(WholeRow.ALL);
    } else if (term instanceof SearchTerm.Test test) {
      return test(binding.field(test.field()), test.operator(), test.value());
    } else if (term instanceof SearchTerm.TimeBound bound) {
      return timeBound(bound);
    } else if (term instanceof SearchTerm.Condition condition) {
      return binding.binder().bindCondition(condition.expression());
    } else if (term instanceof SearchTerm.Not not) {
      return DerivedExpressions.of(
          BasicType.BOOLEAN,
          List.of(condition(not.term())),
          (values, errors) -> !Boolean.TRUE.equals(values[0]));
    }
    var joined = (SearchTerm.Joined) term;
    return call(
        joined.operator(), joined.terms().stream().map(this::condition).toArray(Expr[]::new));
  }

  private Expr test(Expr field, String operator, SearchTerm.Value value) {
    String text = value.text();
    Matcher network = NETWORK.matcher(text);
    Expr matches;
    if (!operator.equals("=") && !operator.equals("!=")) {
      return compare(field, operator, value);
    } else if (Wildcard.isIn(text)) {
      matches = Phrase.of(text).foundIn(field);
    } else if (network.matches() && Ip.parse(network.group(1)) != null) {
      Expr sameText =
          call(
              "=",
              DerivedExpressions.converted(field, BasicType.STRING, "search"),
              Constant.of(text));
      matches = call("or", sameText, call("cidrmatch", field, Constant.of(text)));
    } else {
      String plain = Wildcard.unescaped(text);
      return plain.equals(text)
          ? compare(field, operator, value)
          : call(operator, field, Constant.of(plain));
    }
    return operator.equals("=") ? matches : call("not", matches);
  }

  /**
   * An unquoted value is a number or a boolean if it is written as one, and the field can be one.
   */
  private Expr compare(Expr field, String operator, SearchTerm.Value value) {
    if (Times.isDateOnly(value.text())
        && field.type() != BasicType.DATE
        && !field.type().isNumber()) {
      return withinDay(field, operator, value.text());
    }
    Expr amount =
        value.quoted() || operator.equals("=") || operator.equals("!=")
            ? null
            : Quantity.literal(value.text());
    Matcher typed = TYPED_NUMBER.matcher(value.text());
    if (!value.quoted()
        && typed.matches()
        && (field.type().isNumber()
            || (typed.group(1) != null && field.type() != BasicType.STRING))) {
      String digits = value.text().substring(0, value.text().length() - 1);
      return call(operator, field, Constant.of(Double.parseDouble(digits)));
    } else if (amount != null) {
      return call(operator, field, amount);
    }
    Object literal =
        value.quoted() || field.type() == BasicType.STRING
            ? null
            : Numbers.parseAsPrinted(value.text());
    if (literal == null
        && (field.type() == BasicType.BOOLEAN
            || (!value.quoted() && field.type() == BasicType.ANY))) {
      literal = Values.truth(value.text());
    }
    if (literal == null
        && !value.quoted()
        && field.type() != BasicType.STRING
        && value.text().contains(".")) {
      literal = Numbers.parse(value.text());
    }
    return binding
        .binder()
        .call(
            operator,
            List.of(field, Constant.of(literal == null ? value.text() : literal)),
            value.span());
  }

  /** A date with no time stands for its whole day. */
  private Expr withinDay(Expr field, String operator, String date) {
    LocalDateTime midnight = requireNonNull(Times.read(date));
    ZoneId zone = binding.zone().ofLiterals();
    Expr first = Constant.of(Times.toUtc(midnight, zone));
    Expr last = Constant.of(Times.toUtc(midnight.plusDays(1), zone).minusNanos(1));
    return switch (operator) {
      case "=" -> call("between", field, first, last);
      case "!=" -> call("not", call("between", field, first, last));
      case ">", "<=" -> call(operator, field, last);
      default -> call(operator, field, first);
    };
  }

  private Expr timeBound(SearchTerm.TimeBound bound) {
    PipelineBuilder rows = binding.pipe();
    // Inside OR or NOT, a row with no time may still pass, so it is only counted.
    Expr time =
        DerivedExpressions.of(
            BasicType.TIMESTAMP,
            List.of(TimeAttribute.of(rows).time()),
            (values, errors) -> {
              if (values[0] == null) {
                errors.report(
                    ErrorReporter.Kind.MISFIT,
                    () -> "earliest= and latest= need a time, and a record has none");
              }
              return values[0];
            });
    return call(
        bound.earliest() ? ">=" : "<=",
        time,
        Constant.of(TimeBounds.read(bound.value().text(), bound.value().span(), rows)));
  }

  private Expr call(String function, Expr... arguments) {
    return binding.pipe().call(function, arguments);
  }
}
