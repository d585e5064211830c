package io.pplflink.internal.expression;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.Ip;
import io.pplflink.internal.value.Keys;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons. They are null where a side is null or cannot be read as the other needs. An array
 * passes if any of its elements does, but two arrays are compared whole.
 */
public final class Comparisons {
  private Comparisons() {}

  public static Expr compare(Relation relation, Expr left, Expr right) {
    ComparisonType scale =
        relation == Relation.EQUAL || relation == Relation.NOT_EQUAL
            ? ComparisonType.of(left, right)
            : ComparisonType.ofOrder(left, right);
    if (left instanceof Constant && !(right instanceof Constant)) {
      return compare(relation.mirrored(), right, left);
    }
    Expr other = readOnce(right, scale);
    Object constant = Constant.valueIfKnown(other);
    Expr comparison =
        Computed.pure(
            BasicType.BOOLEAN,
            List.of(left, other),
            (sides, context) -> {
              var test = new Test(relation, scale, context.errors());
              Evaluator first = sides[0];
              if (constant instanceof Long whole && scale == ComparisonType.NUMBER) {
                return againstInteger(first, test, whole);
              } else if (constant instanceof String text
                  && isPlainText(text, scale)
                  && (relation == Relation.EQUAL || relation == Relation.NOT_EQUAL)) {
                return againstText(first, test, text);
              }
              return row -> test.apply(first.evaluate(row), sides[1].evaluate(row));
            });
    return PushableCondition.of(comparison, plain(left, relation, other));
  }

  /** Whether the value, or one element of it, is from {@code low} to {@code high}. */
  public static Expr between(Expr value, Expr low, Expr high) {
    ComparisonType lowScale = ComparisonType.ofOrder(value, low);
    ComparisonType highScale = ComparisonType.ofOrder(value, high);
    List<Expr> operands = List.of(value, readOnce(low, lowScale), readOnce(high, highScale));
    Expr comparison =
        Computed.pure(
            BasicType.BOOLEAN,
            operands,
            (sides, context) -> {
              var atLeast = new Test(Relation.AT_LEAST, lowScale, context.errors());
              var atMost = new Test(Relation.AT_MOST, highScale, context.errors());
              return row ->
                  Logic.anyElement(
                      sides[0].evaluate(row),
                      element -> {
                        Boolean above = atLeast.apply(element, sides[1].evaluate(row));
                        Boolean below = atMost.apply(element, sides[2].evaluate(row));
                        if (Objects.equals(above, false) || Objects.equals(below, false)) {
                          return false;
                        }
                        return above == null ? null : below;
                      });
            });
    return PushableCondition.of(
        comparison,
        new SourcePredicate.All(
            List.of(
                plain(value, Relation.AT_LEAST, operands.get(1)),
                plain(value, Relation.AT_MOST, operands.get(2)))));
  }

  /** The value, or null where it equals the other. Values that cannot be compared are not equal. */
  public static Expr unlessEqual(Expr value, Expr other) {
    ComparisonType scale = ComparisonType.of(value, other);
    return Computed.pure(
        value.type(),
        List.of(value, readOnce(other, scale)),
        (sides, context) -> {
          var test = new Test(Relation.EQUAL, scale, (kind, description) -> {});
          return row -> {
            Object given = sides[0].evaluate(row);
            return Objects.equals(test.apply(given, sides[1].evaluate(row)), true) ? null : given;
          };
        });
  }

  /** Whether the value equals any of the candidates. */
  public static Expr in(Expr value, List<Expr> candidates) {
    List<Expr> operands = new ArrayList<>(List.of(value));
    var scales = new ComparisonType[candidates.size()];
    Set<Object> hashable = new HashSet<>();
    Set<Class<?>> kinds = new HashSet<>();
    for (int i = 0; i < scales.length; i++) {
      scales[i] = ComparisonType.of(value, candidates.get(i));
      Expr candidate = readOnce(candidates.get(i), scales[i]);
      operands.add(candidate);
      Object known = Constant.valueIfKnown(candidate);
      if (known instanceof Long || (known instanceof String text && isPlainText(text, scales[i]))) {
        hashable.add(known);
        kinds.add(known.getClass());
      } else {
        kinds.add(Void.class);
      }
    }
    Class<?> lookedUp = kinds.size() == 1 ? kinds.iterator().next() : Void.class;
    Expr comparison =
        Computed.pure(
            BasicType.BOOLEAN,
            operands,
            (sides, context) ->
                row -> {
                  Object tested = sides[0].evaluate(row);
                  return lookedUp.isInstance(tested)
                      ? (Object) hashable.contains(tested)
                      : equalsAny(tested, sides, scales, row, context.errors());
                });
    return PushableCondition.of(
        comparison,
        new SourcePredicate.Any(
            operands.stream()
                .skip(1)
                .map(candidate -> plain(value, Relation.EQUAL, candidate))
                .toList()));
  }

  private static SourcePredicate plain(Expr value, Relation relation, Expr other) {
    Object constant = Constant.valueIfKnown(other);
    return value instanceof FieldRead field && constant != null
        ? new SourcePredicate.Compare(field.name(), relation, constant)
        : SourcePredicate.NONE;
  }

  private static @Nullable Boolean equalsAny(
      @Nullable Object tested,
      Evaluator[] sides,
      ComparisonType[] scales,
      Row row,
      ErrorReporter errors) {
    if (tested == null) {
      return null;
    }
    boolean unknown = false;
    for (int i = 0; i < scales.length; i++) {
      // One value is one failed conversion, however long the list.
      var test = new Test(Relation.EQUAL, scales[i], unknown ? (kind, description) -> {} : errors);
      Boolean equal = test.apply(tested, sides[i + 1].evaluate(row));
      if (equal == null) {
        unknown = true;
      } else if (equal) {
        return true;
      }
    }
    return unknown ? null : false;
  }

  private static Evaluator againstInteger(Evaluator side, Test test, Long constant) {
    long limit = constant;
    Relation relation = test.relation();
    return row -> {
      Object value = side.evaluate(row);
      return value instanceof Long whole
          ? (Object) relation.holds(Long.compare(whole, limit))
          : test.apply(value, constant);
    };
  }

  private static Evaluator againstText(Evaluator side, Test test, String constant) {
    boolean ifEqual = test.relation() == Relation.EQUAL;
    return row -> {
      Object value = side.evaluate(row);
      return value instanceof String text
          ? (Object) (text.equals(constant) == ifEqual)
          : test.apply(value, constant);
    };
  }

  /** Whether no other text is equal to this one. */
  private static boolean isPlainText(String text, ComparisonType scale) {
    return scale == ComparisonType.TEXT
        || (scale == ComparisonType.KEY && Numbers.parseAsPrinted(text) == null);
  }

  /** Reads a constant when planning, rather than for every row. */
  private static Expr readOnce(Expr side, ComparisonType scale) {
    Object value = Constant.valueIfKnown(side);
    Object read = value == null ? null : scale.read(value);
    return read == null ? side : Constant.of(read);
  }

  private record Test(Relation relation, ComparisonType scale, ErrorReporter errors) {
    @Nullable Boolean apply(@Nullable Object a, @Nullable Object b) {
      if (a == null || b == null) {
        return null;
      } else if (!Values.isPlain(a) && a instanceof List) {
        return b instanceof List
            ? (Boolean) relation.holds(Keys.compare(a, b))
            : Logic.anyElement(a, element -> apply(element, b));
      } else if (!Values.isPlain(b) && b instanceof List) {
        return Logic.anyElement(b, element -> apply(a, element));
      }
      ComparisonType used =
          scale == ComparisonType.KEY || scale == ComparisonType.EXTRACTED_TEXT
              ? scaleOfValues(a, b)
              : scale;
      Object first = used.read(a);
      Object second = used.read(b);
      if (first == null || second == null) {
        errors.failedConversion("a comparison", used.needed(), first == null ? a : b);
        return null;
      }
      return relation.holds(used.compare(first, second));
    }

    /** A time or an address that the query computed is one even where the plan lost its type. */
    private ComparisonType scaleOfValues(Object a, Object b) {
      if (a instanceof LocalDateTime
          || b instanceof LocalDateTime
          || a instanceof LocalDate
          || b instanceof LocalDate) {
        return ComparisonType.TIMESTAMP;
      }
      return a instanceof Ip || b instanceof Ip ? ComparisonType.ADDRESS : scale;
    }
  }
}
