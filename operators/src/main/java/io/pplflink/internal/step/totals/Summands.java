package io.pplflink.internal.step.totals;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.function.aggregate.ExactSum;
import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that {@code addtotals} adds up. Of a pattern's matches only numbers count; a field
 * that is named may also hold numeric text.
 *
 * @param skipped the names that count in no case
 */
public record Summands(List<FieldRead> named, List<Glob> patterns, Set<String> skipped)
    implements Serializable {
  public Summands without(String name) {
    return new Summands(
        named,
        patterns,
        Stream.concat(skipped.stream(), Stream.of(name)).collect(Collectors.toSet()));
  }

  /** The total of each row; null where it has no number. */
  public Expr rowTotal(Type type) {
    return new RowTotal(this, type);
  }

  /** Code for one thread, which gives a row's numbers by name, in a map that it uses again. */
  Function<Row, Map<String, Number>> compile(RowContext context) {
    List<Evaluator> reads = named.stream().map(field -> field.compile(context)).toList();
    List<FieldMatcher> matches =
        patterns.stream().map(pattern -> new FieldMatcher(context.layout(), pattern)).toList();
    Map<String, Number> numbers = new TreeMap<>();
    BiConsumer<String, @Nullable Object> take =
        (name, value) -> {
          if (value instanceof Number number && !skipped.contains(name)) {
            numbers.put(name, number);
          }
        };
    return row -> {
      numbers.clear();
      for (int i = 0; i < reads.size(); i++) {
        Object value = reads.get(i).evaluate(row);
        take.accept(named.get(i).name(), value instanceof String ? Values.number(value) : value);
      }
      matches.forEach(each -> each.forEach(row, take));
      return numbers;
    };
  }

  private record RowTotal(Summands summands, Type type) implements Expr {
    @Override
    public Requirement needs() {
      return summands.patterns.stream()
          .reduce(Expr.needs(summands.named), Requirement::plus, Requirement::plus);
    }

    @Override
    public Evaluator compile(RowContext context) {
      Function<Row, Map<String, Number>> numbers = summands.compile(context);
      return row -> {
        Collection<Number> terms = numbers.apply(row).values();
        var sum = new ExactSum();
        terms.forEach(sum::add);
        Number total = terms.isEmpty() ? null : sum.total();
        return total != null && type == BasicType.DOUBLE ? (Object) total.doubleValue() : total;
      };
    }
  }
}
