package io.pplflink.internal.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses pages. The codecs of parquet-java itself are Hadoop's. */
final class PageDecompressor {
  private PageDecompressor() {}

  /** The {@code size} bytes that the rest of a page stands for. */
  static BytesInput decompress(CompressionCodec codec, byte[] page, int from, int size)
      throws IOException {
    int length = page.length - from;
    if (codec == CompressionCodec.UNCOMPRESSED || (length == 0 && size == 0)) {
      return BytesInput.from(page, from, length);
    }
    byte[] plain = new byte[size];
    long count =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor().decompress(page, from, length, plain, 0, size);
          case LZ4_RAW -> new Lz4Decompressor().decompress(page, from, length, plain, 0, size);
          case ZSTD -> Zstd.decompressByteArray(plain, 0, size, page, from, length);
          case GZIP -> gunzip(page, from, plain);
          default ->
              throw new UnreadableException(
                  "its Parquet codec is " + codec + "; snappy, gzip, zstd and lz4_raw are read");
        };
    if (count != size) {
      throw UnreadableException.damaged("a page is not as long as its header says");
    }
    return BytesInput.from(plain);
  }

  private static int gunzip(byte[] page, int from, byte[] plain) throws IOException {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(page, from, page.length - from))) {
      int count = in.readNBytes(plain, 0, plain.length);
      // Reading to the end is what checks the checksum.
      return in.read() < 0 ? count : count + 1;
    }
  }
}
