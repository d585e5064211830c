package io.pplflink.internal.table;

import io.pplflink.internal.fields.Requirement;
import io.pplflink.internal.fields.Schema;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** Rows and expansions for tests. */
public final class Rows {
  private Rows() {}

  public static Expansion expansion(Schema schema, int columnLimit) {
    return new Expansion(schema, Layout.of(schema, Requirement.ALL), columnLimit, false);
  }

  public static Row row(Expansion expansion, Object... keysAndValues) {
    Row row = expansion.layout().newRow();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      expansion.layout().put(row, (String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return row;
  }

  static String written(Expansion expansion, Style style, Row... rows) throws IOException {
    var text = new StringWriter();
    try (var writer = new TableWriter(expansion, style, text)) {
      List.of(rows).forEach(writer::accept);
      writer.finish();
    }
    return text.toString();
  }
}
