package io.pplflink.internal.output.text;

import com.github.luben.zstd.ZstdOutputStream;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.ForwardingEncoder;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** A text format as a file. */
public record TextFormat(OutputStyle style, Compression compression) implements FileFormat {
  private static final int BUFFER_BYTES = 1 << 16;
  // The usual level, 6, takes twice as long for files that are a tenth smaller.
  private static final int GZIP_LEVEL = 3;

  public boolean isPlainJsonLines() {
    return style.format() == ResultFormat.JSONL && compression == Compression.NONE;
  }

  @Override
  public String extension() {
    String plain =
        switch (style.format()) {
          case TABLE -> "txt";
          case JDBC -> "json";
          default -> style.format().toString();
        };
    return switch (compression) {
      case NONE -> plain;
      case GZIP -> plain + ".gz";
      case ZSTD -> plain + ".zst";
    };
  }

  @Override
  public TableEncoder open(OutputTable table, OutputStream file) throws IOException {
    var out = new Utf8Writer(compressing(file));
    TableEncoder text = TextEncoder.of(style, table, out);
    return new ForwardingEncoder(text) {
      @Override
      public void finish() throws IOException {
        text.finish();
        out.close();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private OutputStream compressing(OutputStream file) throws IOException {
    return switch (compression) {
      case NONE -> file;
      case ZSTD -> new ZstdOutputStream(file).setChecksum(true);
      case GZIP ->
          new GZIPOutputStream(file, BUFFER_BYTES) {
            {
              def.setLevel(GZIP_LEVEL);
            }
          };
    };
  }
}
