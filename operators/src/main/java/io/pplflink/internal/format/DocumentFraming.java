package io.pplflink.internal.format;

/**
 * A record is a JSON object, however it is spread over lines, and whether or not it is in an array.
 * Other text between objects is framed line by line.
 */
public final class DocumentFraming extends Framing {
  private int depth;
  private boolean inText;
  private boolean escaped;
  private byte previous;

  @Override
  public boolean find(byte[] bytes, int from, int to, boolean last) {
    depth = 0;
    int at = from;
    int text = from;
    for (; at < to && isBetweenObjects(bytes[at]); at++) {
      text = bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == ',' ? at + 1 : text;
    }
    if (at == to) {
      return unfinished(last ? to : text);
    } else if (bytes[at] != '{') {
      return line(bytes, text, to, last);
    }
    inText = false;
    previous = ',';
    int end = objectEnd(bytes, at, to);
    if (end != NOT_ENDED) {
      return found(at, end, end);
    }
    return last ? found(at, to, to) : unfinished(at);
  }

  @Override
  public int skipRest(byte[] bytes, int from, int to) {
    return depth == 0 ? super.skipRest(bytes, from, to) : objectEnd(bytes, from, to);
  }

  private int objectEnd(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      byte next = bytes[at];
      if (next == '\n' || next == '\r') {
        // No string holds a line break, so after a cut in one the next line is outside it.
        inText = false;
      } else if (inText) {
        inText = escaped || next != '"';
        escaped = !escaped && next == '\\';
      } else if (next == '{' && previous != ',' && previous != ':' && previous != '[') {
        // No value can start here: the object was cut short, and this is the next one.
        return at;
      } else if (next == '}' && depth == 1) {
        return at + 1;
      } else if (next != ' ' && next != '\t') {
        depth += next == '{' ? 1 : next == '}' ? -1 : 0;
        inText = next == '"';
        escaped = false;
        previous = next;
      }
    }
    return NOT_ENDED;
  }

  private static boolean isBetweenObjects(byte next) {
    return (next >= 0 && next <= ' ') || next == ',' || next == '[' || next == ']';
  }
}
