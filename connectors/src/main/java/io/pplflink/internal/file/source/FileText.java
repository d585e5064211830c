package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The content of a file as UTF-8, with no byte-order mark. Its first bytes, not its name, say how
 * it is compressed and encoded.
 *
 * @param seekable whether the bytes are the file's own, so that skipping them costs nothing
 */
record FileText(InputStream bytes, boolean seekable) implements Closeable {
  private static final int MARK_BYTES = 4;
  private static final int COMPRESSED_BUFFER_BYTES = 1 << 16;
  private static final String GZIP = "1f8b";
  private static final Pattern ZSTD = Pattern.compile("28b52ffd|5.2a4d18");
  private static final Map<String, String> UNREADABLE =
      Map.of("504b0304", "zip", "425a6839", "bzip2", "fd377a58", "xz", "04224d18", "lz4");

  /** Longest first, because the mark of UTF-32LE starts with that of UTF-16LE. */
  private static final List<Map.Entry<String, String>> BYTE_ORDER_MARKS =
      List.of(
          Map.entry("fffe0000", "UTF-32LE"),
          Map.entry("0000feff", "UTF-32BE"),
          Map.entry("efbbbf", "UTF-8"),
          Map.entry("fffe", "UTF-16LE"),
          Map.entry("feff", "UTF-16BE"));

  private static final Pattern UNMARKED_UTF_16LE = Pattern.compile("((?!00)..00){2}");
  private static final Pattern UNMARKED_UTF_16BE = Pattern.compile("(00(?!00)..){2}");

  /** Takes over the stream, and closes it on failure. */
  static FileText open(InputStream file, String encoding) throws IOException {
    try {
      var raw = new Peekable(file);
      String mark = raw.peek();
      if (UNREADABLE.containsKey(mark)) {
        throw new IOException(
            "it is a " + UNREADABLE.get(mark) + " file; unpack it, or use gzip or zstd");
      } else if (mark.startsWith(GZIP)) {
        return decode(
            new GZIPInputStream(new NeverEmpty(raw), COMPRESSED_BUFFER_BYTES), encoding, false);
      } else if (ZSTD.matcher(mark).matches()) {
        return decode(new ZstdInputStreamNoFinalizer(raw), encoding, false);
      }
      return decode(raw, encoding, true);
    } catch (IOException e) {
      file.close();
      if (isDamage(e)) {
        return new FileText(new Damaged(e), false);
      }
      throw e;
    }
  }

  /** Whether the file starts as gzip or zstd does. One that cannot be read does not. */
  static boolean isCompressed(Path file) {
    try (var raw = new Peekable(Files.newInputStream(file))) {
      String mark = raw.peek();
      return mark.startsWith(GZIP) || ZSTD.matcher(mark).matches();
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether a read failed because compressed data breaks off, which only ends that file. */
  static boolean isDamage(IOException failure) {
    return failure instanceof EOFException
        || failure instanceof ZipException
        || failure instanceof ZstdIOException;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private static FileText decode(InputStream in, String encoding, boolean seekable)
      throws IOException {
    var text = new Peekable(in);
    String mark = text.peek();
    Charset charset = Charset.forName(encoding);
    if (UNMARKED_UTF_16LE.matcher(mark).matches()) {
      charset = StandardCharsets.UTF_16LE;
    } else if (UNMARKED_UTF_16BE.matcher(mark).matches()) {
      charset = StandardCharsets.UTF_16BE;
    }
    for (Map.Entry<String, String> known : BYTE_ORDER_MARKS) {
      if (mark.startsWith(known.getKey())) {
        charset = Charset.forName(known.getValue());
        text.skipNBytes(known.getKey().length() / 2);
        break;
      }
    }
    return charset.equals(UTF_8)
        ? new FileText(text, seekable)
        : new FileText(new Transcoder(text, charset), false);
  }

  private static final class Peekable extends PushbackInputStream {
    Peekable(InputStream in) {
      super(in, MARK_BYTES);
    }

    /** The first bytes, in hexadecimal. */
    String peek() throws IOException {
      byte[] first = readNBytes(MARK_BYTES);
      unread(first);
      return HexFormat.of().formatHex(first);
    }

    /** They are given on their own, or they would be lost if the read of more were to fail. */
    @Override
    public int read(byte[] target, int from, int most) throws IOException {
      return super.read(target, from, pos < buf.length ? Math.min(most, buf.length - pos) : most);
    }
  }

  /** A file that breaks off before its first byte of text, and fails as one that does so later. */
  private static final class Damaged extends InputStream {
    private final IOException failure;

    Damaged(IOException failure) {
      this.failure = failure;
    }

    @Override
    public int read() throws IOException {
      throw failure;
    }

    @Override
    public int read(byte[] target, int from, int most) throws IOException {
      throw failure;
    }
  }

  /** {@code GZIPInputStream} drops the later members of a file if none is available just then. */
  private static final class NeverEmpty extends FilterInputStream {
    NeverEmpty(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
