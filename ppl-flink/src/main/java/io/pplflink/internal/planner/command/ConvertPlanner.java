package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Convert;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.ForEach;
import io.pplflink.internal.syntax.NoMultivalue;
import java.util.List;
import java.util.Locale;

/**
 * Plans {@code convert} and {@code nomv}. A field that is converted in place stays missing where it
 * is.
 */
final class ConvertPlanner {
  private static final String EACH = "<<FIELD>>";

  private ConvertPlanner() {}

  static PipelineBuilder convert(Convert convert, PipelineBuilder input) {
    KeySet spared =
        KeySet.anyOf(
            convert.items().stream()
                .filter(item -> item.conversion() == Convert.Conversion.NONE)
                .map(item -> Glob.of(item.field().text()))
                .toList());
    PipelineBuilder rows = input;
    for (Convert.Item item : convert.items()) {
      Name field = item.field();
      Name alias = item.alias();
      if (Glob.of(field.text()).isExact()) {
        Expr value = rows.binding().binder().bind(converted(convert, item, field));
        rows =
            alias == null
                ? rows.update(field.text(), rows.field(field), value)
                : rows.assign(alias.text(), value);
      } else if (alias != null) {
        throw PplException.semantic(alias.span(), "the matches of a pattern cannot share one name")
            .withHint(
                "foreach " + field.text() + " [eval <<FIELD>>_n = num(<<FIELD>>)] names each");
      } else {
        var each = new Name(EACH, field.span());
        var assignment = new Assignment(each, converted(convert, item, each));
        rows =
            ForEachPlanner.fields(
                new ForEach.Field(
                    List.of(field), EACH, "<<MATCHSTR>>", List.of(assignment), convert.span()),
                rows,
                spared);
      }
    }
    return rows;
  }

  static PipelineBuilder noMultivalue(NoMultivalue command, PipelineBuilder rows) {
    FieldRead field = rows.field(command.field());
    return rows.update(
        command.field().text(), field, rows.call("mvjoin", field, Constant.of("\n")));
  }

  private static Expression converted(Convert convert, Convert.Item item, Name field) {
    Convert.Conversion conversion = item.conversion();
    if (conversion == Convert.Conversion.NONE) {
      return field;
    }
    Name format =
        conversion == Convert.Conversion.CTIME || conversion == Convert.Conversion.MKTIME
            ? convert.timeFormat()
            : null;
    List<Expression> arguments =
        format == null
            ? List.of(field)
            : List.of(field, new Expression.Literal(format.text(), format.span()));
    return new Expression.Call(conversion.name().toLowerCase(Locale.ROOT), arguments, field.span());
  }
}
