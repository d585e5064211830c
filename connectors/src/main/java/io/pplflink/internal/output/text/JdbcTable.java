package io.pplflink.internal.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;

/** The pieces of {@code {"schema":[..],"datarows":[[..]],"total":n,"size":n}}. */
public record JdbcTable(OutputTable table, JsonOutput json) {
  public byte[] head() {
    String schema = json.text(table.schema(column -> column.type().label()));
    return ("{\"schema\":" + schema + ",\"datarows\":[").getBytes(UTF_8);
  }

  public void writeRow(Cells row, ByteWriter out) {
    out.write('[');
    for (int column = 0; column < table.columns().size(); column++) {
      if (column > 0) {
        out.write(',');
      }
      row.writeJson(column, json, out);
    }
    out.write(']');
  }

  /** For a text that has this many of the table's rows. */
  public byte[] tail(long size) {
    return ("],\"total\":" + table.rows() + ",\"size\":" + size + "}").getBytes(UTF_8);
  }
}
