package io.pplflink.internal.parquet;

import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.FileFormatFactory;
import org.jspecify.annotations.Nullable;

/** What a sink finds for {@code format: parquet}. */
public final class ParquetFormatFactory implements FileFormatFactory {
  @Override
  public String identifier() {
    return "parquet";
  }

  @Override
  public FileFormat create(@Nullable Compression compression) {
    return new ParquetFormat(compression == null ? Compression.ZSTD : compression);
  }
}
