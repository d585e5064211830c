package io.pplflink.internal.parquet;

import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import java.io.IOException;
import java.io.OutputStream;

/** Parquet files, each with the schema of its window. */
record ParquetFormat(Compression compression) implements FileFormat {
  @Override
  public String extension() {
    return "parquet";
  }

  @Override
  public String typeOf(OutputColumn column) {
    return ColumnType.of(column).label();
  }

  @Override
  public TableEncoder open(OutputTable table, OutputStream out) throws IOException {
    return new ParquetEncoder(table.columns(), compression, out);
  }
}
