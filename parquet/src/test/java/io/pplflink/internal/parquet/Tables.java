package io.pplflink.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Writes tables as a sink does. */
final class Tables {
  private Tables() {}

  static OutputColumn column(String name, CellKind... kinds) {
    return new OutputColumn(name, BasicType.ANY, Set.of(kinds));
  }

  static Cells row(Object... values) {
    return new Row(Arrays.asList(values));
  }

  static Path write(Path file, List<OutputColumn> columns, Cells... rows) throws IOException {
    return write(file, null, columns, rows.length, i -> rows[i]);
  }

  static Path write(
      Path file,
      Compression compression,
      List<OutputColumn> columns,
      int count,
      IntFunction<Cells> rows)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        TableEncoder encoder =
            new ParquetFormatFactory()
                .create(compression)
                .open(new OutputTable(columns, count), out)) {
      for (int i = 0; i < count; i++) {
        encoder.write(rows.apply(i));
      }
      encoder.finish();
    }
    return file;
  }

  private record Row(List<Object> values) implements Cells {
    @Override
    public boolean isNull(int column) {
      return values.get(column) == null;
    }

    @Override
    public Object value(int column) {
      return values.get(column);
    }

    @Override
    public long longValue(int column) {
      return (Long) values.get(column);
    }

    @Override
    public double doubleValue(int column) {
      return ((Number) values.get(column)).doubleValue();
    }

    @Override
    public void writeText(int column, ByteWriter out) {
      out.write(Values.text(values.get(column)).getBytes(UTF_8));
    }

    @Override
    public boolean isText(int column) {
      return values.get(column) instanceof String;
    }

    @Override
    public void writeJson(int column, JsonOutput json, ByteWriter out) {
      json.write(out, values.get(column));
    }

    @Override
    public void writeRecord(JsonOutput json, ByteWriter out) {
      throw new AssertionError("Parquet writes columns");
    }
  }
}
