package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;

/**
 * Gives text of another encoding as UTF-8. What is invalid in that encoding becomes a byte that is
 * invalid in UTF-8, so that its record is malformed rather than quietly changed.
 */
final class Transcoder extends InputStream {
  private static final int CHARACTERS = 1 << 13;
  private static final String HALF_A_PAIR = "\uDC00";
  private static final byte NEVER_IN_UTF_8 = (byte) 0xFF;

  private final Reader text;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final CharBuffer characters = CharBuffer.allocate(CHARACTERS);
  private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARACTERS).limit(0);

  Transcoder(InputStream in, Charset encoding) {
    text =
        new InputStreamReader(
            in,
            encoding
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(HALF_A_PAIR));
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int from, int most) throws IOException {
    if (!fill()) {
      return -1;
    }
    int length = Math.min(most, bytes.remaining());
    bytes.get(target, from, length);
    return length;
  }

  @Override
  public int available() throws IOException {
    return bytes.hasRemaining() || text.ready() ? 1 : 0;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private boolean fill() throws IOException {
    while (!bytes.hasRemaining()) {
      if (text.read(characters) < 0) {
        return false;
      }
      characters.flip();
      bytes.clear();
      while (encoder.encode(characters, bytes, false).isError()) {
        characters.get();
        bytes.put(NEVER_IN_UTF_8);
      }
      characters.compact();
      bytes.flip();
    }
    return true;
  }
}
