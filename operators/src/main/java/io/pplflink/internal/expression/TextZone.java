package io.pplflink.internal.expression;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Times;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The zone in which a query reads a time that has no offset: the {@code time_zone} of its source.
 * Such a text becomes a timestamp before an operation sees it, so operations know only UTC.
 *
 * @param zone null for rows from sources whose zones differ
 */
public record TextZone(@Nullable ZoneId zone) implements Serializable {
  public static final TextZone UTC = new TextZone(ZoneOffset.UTC);
  public static final TextZone MIXED = new TextZone(null);

  /** The value, with a time's text read. A date with no time of day stays that date. */
  public Expr read(Expr value) {
    return read(value, false);
  }

  /** The same for an instant, such as a bound, where a date stands for midnight in the zone. */
  public Expr readInstant(Expr value) {
    return read(value, true);
  }

  /** The operands of a comparison, if it is one of times. */
  public List<Expr> compared(List<Expr> operands) {
    if (equals(UTC) || operands.stream().noneMatch(ComparisonType::isTime)) {
      return operands;
    }
    boolean ofDates = operands.stream().anyMatch(side -> side.type() == BasicType.DATE);
    return operands.stream().map(side -> read(side, !ofDates)).toList();
  }

  /** The zone of what the query itself spells. */
  public ZoneId ofLiterals() {
    return zone == null ? ZoneOffset.UTC : zone;
  }

  private Expr read(Expr value, boolean datesToo) {
    Type type = value.type().innermost();
    if (equals(UTC) || (type != BasicType.STRING && type != BasicType.ANY)) {
      return value;
    } else if (value instanceof Constant constant) {
      Object read =
          new TextZone(ofLiterals()).convert(constant.value(), datesToo, (kind, text) -> {});
      return read instanceof LocalDateTime ? Constant.of(read) : value;
    }
    return DerivedExpressions.of(
        BasicType.ANY, List.of(value), (values, errors) -> convert(values[0], datesToo, errors));
  }

  private @Nullable Object convert(@Nullable Object value, boolean datesToo, ErrorReporter errors) {
    if (!Values.isPlain(value) && value instanceof List<?> elements) {
      return elements.stream().map(element -> convert(element, datesToo, errors)).toList();
    } else if (!(value instanceof String text) || (!datesToo && Times.isDateOnly(text))) {
      return value;
    } else if (zone != null) {
      LocalDateTime time = Times.parse(text, zone);
      return time == null ? value : time;
    } else if (Objects.equals(
        Times.parse(text, ZoneOffset.UTC), Times.parse(text, ZoneOffset.MAX))) {
      return value;
    }
    errors.report(
        ErrorReporter.Kind.MISFIT,
        () ->
            "'"
                + value
                + "' has no offset, and these rows' sources differ in time_zone; declare the field as a timestamp, or convert it before the rows are put together");
    return null;
  }
}
