package io.pplflink.internal.format;

import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;

/**
 * A format and its open parser. For one thread.
 *
 * @param takesJsonObjects whether a record that is one valid JSON object is read as that, which the
 *     scanner does without making its text
 * @param parser reads every other record
 */
public record Syntax(RecordFormat format, boolean takesJsonObjects, RecordParser parser) {
  public static Syntax of(RecordFormat format, RecordParser parser) {
    return new Syntax(format, format instanceof ScannedFormat, parser);
  }

  /** How a message is cut into records. */
  Framing framing(byte[] message) {
    if (format instanceof FramedFormat framed) {
      return framed.framing();
    }
    return format.parsesJsonObjects()
            || (takesJsonObjects && JsonLayout.isSpreadOverLines(message, 0, message.length))
        ? new DocumentFraming()
        : new LineFraming();
  }
}
