package io.pplflink.internal.parquet;

import com.github.luben.zstd.Zstd;
import io.pplflink.internal.output.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compresses pages. The codecs of parquet-java itself are Hadoop's. */
record PageCompressor(Compression compression) implements BytesInputCompressor {
  private static final int ZSTD_LEVEL = 1;

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    if (compression == Compression.NONE) {
      return page;
    }
    var plain = new ByteArrayOutputStream(Math.toIntExact(page.size()));
    page.writeAllTo(plain);
    return compression == Compression.ZSTD
        ? BytesInput.from(Zstd.compress(plain.toByteArray(), ZSTD_LEVEL))
        : gzip(plain);
  }

  @Override
  public CompressionCodecName getCodecName() {
    return switch (compression) {
      case NONE -> CompressionCodecName.UNCOMPRESSED;
      case GZIP -> CompressionCodecName.GZIP;
      case ZSTD -> CompressionCodecName.ZSTD;
    };
  }

  @Override
  public void release() {}

  private static BytesInput gzip(ByteArrayOutputStream plain) throws IOException {
    var compressed = new ByteArrayOutputStream();
    try (var gzip = new FastGzip(compressed)) {
      plain.writeTo(gzip);
    }
    return BytesInput.from(compressed);
  }

  private static final class FastGzip extends GZIPOutputStream {
    private static final int BUFFER_BYTES = 1 << 13;

    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
