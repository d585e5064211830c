package io.pplflink.internal.parquet;

import io.pplflink.internal.file.source.ColumnarFile;
import io.pplflink.internal.file.source.ColumnarFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a file source finds for Parquet. */
public final class ParquetColumnarFormat implements ColumnarFormat {
  @Override
  public String identifier() {
    return "parquet";
  }

  @Override
  public ColumnarFile open(Path file) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return new ParquetFile(channel, Footer.read(channel));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }
}
