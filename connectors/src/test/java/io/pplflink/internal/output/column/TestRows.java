package io.pplflink.internal.output.column;

import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** Rows and expansions for tests. */
public final class TestRows {
  private TestRows() {}

  public static ColumnExpansion expansion(Schema schema, int columnLimit) {
    return new ColumnExpansion(schema, Layout.of(schema, Requirement.ALL), columnLimit, false);
  }

  public static Row row(ColumnExpansion expansion, Object... keysAndValues) {
    Row row = expansion.layout().newRow();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      expansion.layout().put(row, (String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return row;
  }

  public static String written(ColumnExpansion expansion, OutputStyle style, Row... rows)
      throws IOException {
    var text = new StringWriter();
    try (var writer = new TableWriter(expansion, style, text)) {
      List.of(rows).forEach(writer::accept);
      writer.finish();
    }
    return text.toString();
  }
}
