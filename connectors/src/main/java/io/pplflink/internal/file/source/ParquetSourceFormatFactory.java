package io.pplflink.internal.file.source;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;

/** The format {@code parquet}. Its files are not text, so the file source reads them itself. */
public final class ParquetSourceFormatFactory implements FormatFactory {
  static final String IDENTIFIER = "parquet";

  @Override
  public String identifier() {
    return IDENTIFIER;
  }

  @Override
  public String description() {
    return "A record is a row of a Parquet file. Only the columns that the query needs are read; see [Parquet](parquet.md#reading).";
  }

  @Override
  public List<Example> examples() {
    return List.of();
  }

  @Override
  public RecordFormat create(Options options) {
    return context -> (text, out) -> out.malformed(text, Map.of(), "text in place of Parquet");
  }
}
