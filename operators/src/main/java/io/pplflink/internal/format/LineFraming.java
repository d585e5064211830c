package io.pplflink.internal.format;

/** A record is a line, ended by LF, CRLF or CR. */
public final class LineFraming extends Framing {
  @Override
  public boolean find(byte[] bytes, int from, int to, boolean last) {
    return line(bytes, from, to, last);
  }

  @Override
  public int wholeRecordsEnd(byte[] bytes, int from, int to) {
    int end = to;
    while (end > from && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      end--;
    }
    return end;
  }
}
