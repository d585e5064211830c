package io.pplflink.internal.regex;

import io.pplflink.internal.expression.Computed;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Type;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the commands take from a text with a regular expression. Each gives an array or text. */
public final class Extraction {
  private Extraction() {}

  /** The work on one text. */
  @FunctionalInterface
  interface Work extends Serializable {
    @Nullable Object apply(Regex regex, String text);
  }

  /**
   * The value of each named group, if the whole text matches or, unless {@code whole}, a part does.
   */
  public static Expr groupsOrEmpty(String command, Expr text, String pattern, boolean whole) {
    List<String> empty =
        Collections.nCopies(Regex.compile(pattern, Limits.DEFAULT).groupNames().size(), "");
    Expr found =
        on(
            command,
            text,
            pattern,
            new ArrayType(BasicType.STRING),
            (regex, value) -> {
              List<List<@Nullable String>> matches =
                  whole ? regex.matchWhole(value) : regex.find(value, 1);
              return matches.isEmpty()
                  ? null
                  : matches.get(0).stream().map(group -> group == null ? "" : group).toList();
            });
    return DerivedExpressions.firstNonNull(found, new Constant(empty, found.type()));
  }

  /** The value of each named group or, for more than one match, the array of its values. */
  public static Expr groups(Expr text, String pattern, int most) {
    return on(
        "rex",
        text,
        pattern,
        new ArrayType(BasicType.ANY),
        (regex, value) -> {
          List<List<@Nullable String>> matches = regex.find(value, most);
          if (matches.isEmpty() || most == 1) {
            return matches.isEmpty() ? null : matches.get(0);
          }
          return IntStream.range(0, matches.get(0).size())
              .mapToObj(
                  group ->
                      matches.stream()
                          .map(match -> match.get(group))
                          .filter(Objects::nonNull)
                          .toList())
              .map(values -> values.isEmpty() ? null : values)
              .toList();
        });
  }

  /** Where the named groups of the first match are, as in {@code domain=10-15&user=0-8}. */
  public static Expr offsets(Expr text, String pattern) {
    return on(
        "rex",
        text,
        pattern,
        BasicType.STRING,
        (regex, value) -> {
          List<int[]> offsets = regex.offsets(value);
          List<String> names = regex.groupNames();
          String all =
              IntStream.range(0, offsets.size())
                  .boxed()
                  .filter(i -> offsets.get(i)[0] >= 0)
                  .sorted(Comparator.comparing(names::get, Names.ORDER))
                  .map(i -> names.get(i) + "=" + offsets.get(i)[0] + "-" + (offsets.get(i)[1] - 1))
                  .collect(Collectors.joining("&"));
          return all.isEmpty() ? null : all;
        });
  }

  /**
   * Null for a null text; null too, and reported, for one that is no text or takes too much work.
   */
  static Expr on(String command, Expr text, String pattern, Type type, Work work) {
    return new Computed(
        type,
        List.of(DerivedExpressions.text(text, command)),
        (operands, context) -> {
          Regex regex = Regex.compile(pattern, context.limits());
          return row -> {
            try {
              return operands[0].evaluate(row) instanceof String value
                  ? work.apply(regex, value)
                  : null;
            } catch (Regex.TooMuchWork e) {
              context.errors().overLimit(() -> command + ": " + e.getMessage());
              return null;
            } catch (IllegalArgumentException e) {
              context
                  .errors()
                  .report(ErrorReporter.Kind.MISFIT, () -> command + ": " + e.getMessage());
              return null;
            }
          };
        });
  }
}
