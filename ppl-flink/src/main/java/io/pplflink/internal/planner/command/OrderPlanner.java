package io.pplflink.internal.planner.command;

import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.planner.pipeline.GroupPlanner;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.order.FirstRows;
import io.pplflink.internal.step.order.Reorder;
import io.pplflink.internal.step.order.ReverseOrder;
import io.pplflink.internal.syntax.Head;
import io.pplflink.internal.syntax.Sort;
import io.pplflink.internal.value.NaturalOrder;
import java.util.List;

/** Plans {@code sort}, {@code reverse} and {@code head}. */
final class OrderPlanner {
  private OrderPlanner() {}

  static PipelineBuilder sort(Sort sort, PipelineBuilder input) {
    PipelineBuilder sorted =
        input
            .requireEnd()
            .sortBy(
                sort.keys().stream()
                    .map(key -> new Reorder.Key(value(key, input), key.descending()))
                    .toList());
    return sort.count() == 0 ? sorted : GroupPlanner.first(sorted, List.of(), sort.count());
  }

  static PipelineBuilder reverse(PipelineBuilder input) {
    return input.requireEnd().apply(new ReverseOrder(), input.schema());
  }

  static PipelineBuilder head(Head head, PipelineBuilder input) {
    return GroupPlanner.process(
        input, List.of(), new FirstRows(head.count(), head.offset(), null), input.schema());
  }

  private static Expr value(Sort.Key key, PipelineBuilder rows) {
    Expr field = rows.field(key.field());
    return switch (key.reading()) {
      case AUTO ->
          field.isExtracted()
              ? DerivedExpressions.of(
                  BasicType.ANY,
                  List.of(field),
                  (values, errors) -> NaturalOrder.sortKey(values[0]))
              : field;
      case STR -> DerivedExpressions.converted(field, BasicType.STRING, "sort");
      case NUM ->
          field.type().isNumber()
              ? field
              : DerivedExpressions.converted(field, BasicType.DOUBLE, "sort");
      case IP -> DerivedExpressions.converted(field, BasicType.IP, "sort");
    };
  }
}
