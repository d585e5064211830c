package io.pplflink.internal.output.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteWriter;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** A buffered writer of UTF-8 that also takes text which is in UTF-8 already. */
public final class Utf8Writer extends Writer {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream bytes;
  private final Writer characters;
  private boolean hasCharacters;

  public Utf8Writer(OutputStream out) {
    bytes = new BufferedOutputStream(out, BUFFER_BYTES);
    characters = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER_BYTES);
  }

  /** Moves whole characters from a buffer to any writer. */
  public static void drain(ByteWriter text, Writer out) throws IOException {
    write(text.buffer(), text.length(), out);
    text.clear();
  }

  /** Writes the first bytes of an array, which are whole characters, to any writer. */
  static void write(byte[] text, int length, Writer out) throws IOException {
    if (out instanceof Utf8Writer direct) {
      direct.writeBytes(text, length);
    } else {
      out.write(new String(text, 0, length, UTF_8));
    }
  }

  @Override
  public synchronized void write(char[] text, int offset, int length) throws IOException {
    characters.write(text, offset, length);
    hasCharacters = true;
  }

  @Override
  public synchronized void flush() throws IOException {
    characters.flush();
    hasCharacters = false;
  }

  @Override
  public synchronized void close() throws IOException {
    characters.close();
  }

  private synchronized void writeBytes(byte[] text, int length) throws IOException {
    if (hasCharacters) {
      flush();
    }
    bytes.write(text, 0, length);
  }
}
