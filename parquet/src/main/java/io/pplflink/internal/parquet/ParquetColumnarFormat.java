package io.pplflink.internal.parquet;

import io.pplflink.internal.file.source.ColumnarFile;
import io.pplflink.internal.file.source.ColumnarFormat;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What a file source finds for Parquet. */
public final class ParquetColumnarFormat implements ColumnarFormat {
  @Override
  public String identifier() {
    return "parquet";
  }

  @Override
  public ColumnarFile open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return new ParquetFile(channel, Footer.read(channel));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }
}
