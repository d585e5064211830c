package io.pplflink.internal.output.block;

import io.pplflink.internal.output.FormatVersion;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.ValueCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/**
 * Some rows, compressed. Savepoints hold these, and the first byte is the version.
 *
 * <p>Version 1 is LZ4 of: the rows, then the keys that they use. A row is its order, its cells in
 * column order, and a zero. A cell is twice its key's number, plus one unless it is JSON; then its
 * length; then JSON as results spell it, or else what {@link ValueCodec} writes. Keys count from 1.
 * The cell 1, of no key, is the row's {@link Row#fill}. A block that stays in its process may have
 * 0 for a version, and the same content with no compression.
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are only passed on, never compared.
public record RowBlock(BlockInfo info, byte[] bytes) {
  static final int END_OF_ROW = 0;
  static final int FILL = 1;

  private static final int VERSION = 1;
  private static final int UNCOMPRESSED = 0;
  private static final int HEADER_BYTES = 1 + 2 * Integer.BYTES;
  private static final int SMALL_BYTES = 16 << 10;

  /** The bytes of a block whose keys start at this index of its content. */
  static byte[] compress(ByteWriter content, int keysAt, ByteWriter scratch) {
    LZ4Compressor compressor = lz4(content.length()).fastCompressor();
    scratch.reserve(HEADER_BYTES + compressor.maxCompressedLength(content.length()));
    byte[] target = scratch.buffer();
    ByteBuffer.wrap(target).put((byte) VERSION).putInt(content.length()).putInt(keysAt);
    int length = compressor.compress(content.buffer(), 0, content.length(), target, HEADER_BYTES);
    return Arrays.copyOf(target, HEADER_BYTES + length);
  }

  /** As {@link #compress}, for a block that no checkpoint will hold. */
  static byte[] uncompressed(ByteWriter content, int keysAt) {
    byte[] bytes = new byte[HEADER_BYTES + content.length()];
    System.arraycopy(content.buffer(), 0, bytes, HEADER_BYTES, content.length());
    ByteBuffer.wrap(bytes).put((byte) UNCOMPRESSED).putInt(content.length()).putInt(keysAt);
    return bytes;
  }

  /** A reader that stands at the keys. It uses the spare array if that is long enough. */
  static ByteReader decompress(byte[] bytes, byte[] spare) {
    var header = ByteBuffer.wrap(bytes);
    byte version = header.get();
    if (version != UNCOMPRESSED) {
      FormatVersion.check("waiting rows", version, VERSION);
    }
    int room = header.getInt() + 2 * ByteSearch.PADDING;
    // Most blocks are about as long as the last, and some room to spare lets them share an array.
    byte[] content = spare.length >= room ? spare : new byte[room + Math.min(room / 16, 1 << 16)];
    int stored = bytes.length - HEADER_BYTES;
    if (version == UNCOMPRESSED) {
      System.arraycopy(bytes, HEADER_BYTES, content, 0, stored);
    } else {
      lz4(room).safeDecompressor().decompress(bytes, HEADER_BYTES, stored, content, 0);
    }
    var in = new ByteReader(content);
    in.seek(header.getInt());
    return in;
  }

  /** Unpacking the native library would be a tenth of the time of a query with a small result. */
  private static LZ4Factory lz4(int bytes) {
    return bytes <= SMALL_BYTES ? LZ4Factory.safeInstance() : Fastest.LZ4;
  }

  private static final class Fastest {
    static final LZ4Factory LZ4 = LZ4Factory.fastestInstance();
  }
}
