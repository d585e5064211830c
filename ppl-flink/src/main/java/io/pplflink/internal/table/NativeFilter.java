package io.pplflink.internal.table;

import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.SourcePredicate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.flink.table.api.ApiExpression;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.types.logical.LogicalTypeRoot;

/**
 * Puts a query's first filters into Flink's own expressions, which a connector can push down. It
 * leaves out whatever Flink might answer otherwise, and the query still tests the rows that pass.
 *
 * @param zone in which the query reads times that have none
 */
record NativeFilter(ResolvedSchema columns, ZoneId zone) {
  /** These keep the code that Flink generates small. */
  private static final int MOST_PARTS = 100;

  private static final int LONGEST_TEXT = 1000;

  Table narrow(Table table, SourcePredicate test) {
    return expression(test).map(table::filter).orElse(table);
  }

  /** Empty where every row has to pass. */
  private Optional<ApiExpression> expression(SourcePredicate test) {
    if (test instanceof SourcePredicate.All all) {
      return all.parts().stream()
          .flatMap(part -> expression(part).stream())
          .limit(MOST_PARTS)
          .reduce(ApiExpression::and);
    } else if (test instanceof SourcePredicate.Any any) {
      List<ApiExpression> parts =
          any.parts().stream()
              .flatMap(part -> expression(part).stream())
              .limit(MOST_PARTS)
              .toList();
      return parts.size() < any.parts().size()
          ? Optional.empty()
          : parts.stream().reduce(ApiExpression::or);
    }
    if (!(test instanceof SourcePredicate.Compare compare)) {
      return Optional.empty();
    }
    return columns
        .getColumn(compare.field())
        .flatMap(column -> literal(column.getDataType().getLogicalType().getTypeRoot(), compare))
        .map(literal -> relate(Expressions.$(compare.field()), compare.relation(), literal));
  }

  /** None for fractions, whose NaN and rounding differ, nor for an order of texts. */
  private Optional<ApiExpression> literal(LogicalTypeRoot column, SourcePredicate.Compare compare) {
    Object constant = compare.constant();
    boolean ordered =
        compare.relation() != Relation.EQUAL && compare.relation() != Relation.NOT_EQUAL;
    return switch (column) {
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          constant instanceof Long whole ? Optional.of(integer(whole)) : Optional.empty();
      case BOOLEAN ->
          constant instanceof Boolean && !ordered
              ? Optional.of(Expressions.lit(constant))
              : Optional.empty();
      case VARCHAR ->
          constant instanceof String text && !ordered && isPlain(text)
              ? Optional.of(Expressions.lit(text, DataTypes.STRING().notNull()))
              : Optional.empty();
      case TIMESTAMP_WITHOUT_TIME_ZONE ->
          time(constant)
              .filter(time -> zone.normalized().equals(ZoneOffset.UTC))
              .map(Expressions::lit);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          time(constant).map(time -> Expressions.lit(time.toInstant(ZoneOffset.UTC)));
      default -> Optional.empty();
    };
  }

  /** A wider literal would put a cast around the column, which connectors do not look through. */
  private static ApiExpression integer(long whole) {
    return whole == (int) whole ? Expressions.lit((int) whole) : Expressions.lit(whole);
  }

  private static boolean isPlain(String text) {
    return text.length() <= LONGEST_TEXT
        && text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
  }

  /** Flink's planner keeps milliseconds, and years of four digits. */
  private static Optional<LocalDateTime> time(Object constant) {
    return constant instanceof LocalDateTime time
            && time.truncatedTo(ChronoUnit.MILLIS).equals(time)
            && time.getYear() >= 1900
            && time.getYear() <= 9999
        ? Optional.of(time)
        : Optional.empty();
  }

  private static ApiExpression relate(ApiExpression column, Relation relation, ApiExpression to) {
    return switch (relation) {
      case EQUAL -> column.isEqual(to);
      case NOT_EQUAL -> column.isNotEqual(to);
      case LESS -> column.isLess(to);
      case AT_MOST -> column.isLessOrEqual(to);
      case GREATER -> column.isGreater(to);
      case AT_LEAST -> column.isGreaterOrEqual(to);
    };
  }
}
