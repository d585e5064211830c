package io.pplflink.internal.expression;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.format.json.Flattener;
import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Missing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field by name.
 *
 * @param opened a field that {@code spath} has read and into whose text the name leads, or null
 * @param filled whether a {@code fillnull} over all fields stands in where the row lacks the name
 */
public record FieldRead(
    String name, Type type, @Nullable String opened, boolean filled, boolean isExtracted)
    implements Expr {
  public static FieldRead of(String name, Schema schema) {
    String opened =
        Names.candidateKeys(name).stream()
            .skip(1)
            .filter(schema.opened()::contains)
            .findFirst()
            .orElse(null);
    List<String> keys = schema.column(name).isPresent() ? List.of(name) : Names.candidateKeys(name);
    boolean filled = keys.stream().anyMatch(schema.filled()::contains);
    return new FieldRead(name, schema.typeOf(name), opened, filled, schema.isExtracted(name));
  }

  /** The same read of what the row itself holds. */
  public FieldRead unfilled() {
    return new FieldRead(name, type, opened, false, isExtracted);
  }

  @Override
  public Requirement needs() {
    return opened == null ? Requirement.of(name) : Requirement.of(name, opened);
  }

  @Override
  public Evaluator compile(RowContext context) {
    Evaluator raw = compileKeepingMissing(context);
    return row -> Missing.orNull(raw.evaluate(row));
  }

  /** Code that gives {@code MISSING}, not null, where the row lacks the field. */
  public Evaluator compileKeepingMissing(RowContext context) {
    Evaluator direct = new FieldAccess(context.layout(), name)::get;
    Evaluator read = opened == null ? direct : orElse(direct, readInside(opened, context));
    if (!filled) {
      return read;
    }
    return row -> {
      Object value = read.evaluate(row);
      // Null keys were filled in place; a null inside an object is filled as it is read.
      boolean isGap =
          value == MISSING || (value == null && context.layout().get(row, name) == MISSING);
      return isGap && row.fill != null ? row.fill : value;
    };
  }

  /** Code that gives what {@code spath} makes of the input under the rest of the name. */
  private Evaluator readInside(String input, RowContext context) {
    var access = new FieldAccess(context.layout(), input);
    String key = Names.below(name, input);
    var layout = new Layout(List.of(key), KeySet.none());
    var flattener = new Flattener("", Requirement.of(key), layout, context.limits().recordDepth());
    return row -> {
      Object value = access.get(row);
      // If the text has a key of its own field's name, that value was appended to the text.
      if (value instanceof List<?> all && !all.isEmpty() && all.get(0) instanceof String text) {
        value = text;
      }
      Row found = layout.newRow();
      flattener.flatten(value, found);
      return found.slots[0];
    };
  }

  private static Evaluator orElse(Evaluator first, Evaluator second) {
    return row -> {
      Object value = first.evaluate(row);
      return value == MISSING ? second.evaluate(row) : value;
    };
  }
}
