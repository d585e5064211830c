package io.pplflink.internal.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.zip.GZIPInputStream;

/** Unpacks a message that its producer has compressed. */
public final class Gzip {
  private Gzip() {}

  public static boolean starts(byte[] bytes) {
    return bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /**
   * The content of all its members.
   *
   * @throws IOException with the reason for which the record is malformed
   */
  public static byte[] unpack(byte[] bytes, int mostBytes) throws IOException {
    byte[] content;
    boolean more;
    try (var in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      content = in.readNBytes(mostBytes);
      more = in.read() >= 0;
    } catch (IOException e) {
      throw new IOException("its gzip is cut short or damaged", e);
    }
    if (more) {
      throw new IOException("record_bytes: longer than " + mostBytes + " bytes when unpacked");
    }
    return content;
  }
}
