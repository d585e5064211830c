package io.pplflink.internal.command;

import io.pplflink.internal.expression.Derived;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.fields.BasicType;
import io.pplflink.internal.order.FirstRows;
import io.pplflink.internal.order.Reorder;
import io.pplflink.internal.order.ReverseOrder;
import io.pplflink.internal.pipe.Grouping;
import io.pplflink.internal.pipe.Pipe;
import io.pplflink.internal.syntax.Head;
import io.pplflink.internal.syntax.Sort;
import java.util.List;

/** Plans {@code sort}, {@code reverse} and {@code head}. */
final class OrderPlanner {
  private OrderPlanner() {}

  static Pipe sort(Sort sort, Pipe input) {
    Pipe sorted =
        input
            .requireEnd()
            .sortBy(
                sort.keys().stream()
                    .map(key -> new Reorder.Key(value(key, input), key.descending()))
                    .toList());
    return sort.count() == 0 ? sorted : Grouping.first(sorted, List.of(), sort.count());
  }

  static Pipe reverse(Pipe input) {
    return input.requireEnd().apply(new ReverseOrder(), input.schema());
  }

  static Pipe head(Head head, Pipe input) {
    return Grouping.process(
        input, List.of(), new FirstRows(head.count(), head.offset(), null), input.schema());
  }

  private static Expr value(Sort.Key key, Pipe rows) {
    Expr field = rows.field(key.field());
    return switch (key.reading()) {
      case AUTO -> field;
      case STR -> Derived.converted(field, BasicType.STRING, "sort");
      case NUM ->
          field.type().isNumber() ? field : Derived.converted(field, BasicType.DOUBLE, "sort");
      case IP -> Derived.converted(field, BasicType.IP, "sort");
    };
  }
}
