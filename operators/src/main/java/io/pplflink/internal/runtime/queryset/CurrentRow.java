package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Provenance;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.value.JsonOutput;
import java.util.List;

/** The row that an operator is working on, as a dead letter shows it. */
final class CurrentRow implements Provenance {
  private final String label;
  private Layout layout = new Layout(List.of(), KeySet.none());
  private Row row = new Row(0);

  CurrentRow(String label) {
    this.label = label;
  }

  void set(Row next, Layout itsLayout) {
    row = next;
    layout = itsLayout;
  }

  @Override
  public String origin() {
    return row.provenance == null ? label : row.provenance.origin();
  }

  @Override
  public String text() {
    return row.provenance == null
        ? JsonOutput.PLAIN.text(layout.fields(row))
        : row.provenance.text();
  }
}
