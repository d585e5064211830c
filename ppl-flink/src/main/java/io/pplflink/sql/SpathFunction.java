package io.pplflink.sql;

import io.pplflink.internal.format.json.Flattener;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.table.type.TableValues;
import io.pplflink.internal.table.type.Variants;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/**
 * {@code spath(json)}: flattens JSON text, or a variant, map or row, into a {@code MAP<STRING,
 * VARIANT>} with keys such as {@code user.name} and <code>tags{}</code>.
 */
@PublicEvolving
public final class SpathFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;
  private static final Layout ALL_KEYS = Layout.of(Schema.OPEN, Requirement.ALL);

  private transient @Nullable Flattener flattener;

  /** The fields; of broken JSON, those that were complete before the break. */
  public @Nullable Map<String, Variant> eval(
      @DataTypeHint(inputGroup = InputGroup.ANY) @Nullable Object json) {
    if (json == null) {
      return null;
    } else if (flattener == null) {
      flattener = new Flattener("", Requirement.ALL, ALL_KEYS, Limits.DEFAULT.recordDepth());
    }
    Row row = ALL_KEYS.newRow();
    flattener.flatten(TableValues.value(json), row);
    return Variants.ofEach(ALL_KEYS.fields(row));
  }
}
