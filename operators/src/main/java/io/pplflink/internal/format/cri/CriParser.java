package io.pplflink.internal.format.cri;

import io.pplflink.internal.format.CarriedLines;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.ParsedRecords;
import io.pplflink.internal.format.PartialLines;
import io.pplflink.internal.format.json.Utf8;
import io.pplflink.internal.format.log.Cursor;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code time stream tag content}, in which the tag P marks a part that is not the last. */
final class CriParser implements RecordParser {
  private static final int LONGEST_STAMP = 40;
  private static final int STREAM_LENGTH = " stdout ".length();

  private final PartialLines parts;
  private final CarriedLines lines;

  CriParser(RecordFormat.Context context) {
    parts = new PartialLines(context);
    lines = new CarriedLines(StampRules.DEFAULT, context);
  }

  /** The index after the tag and its space, or 0 if the line has none. */
  static int contentStart(String line) {
    int stampEnd = Cursor.charAt(line, 10) == 'T' ? line.indexOf(' ') : -1;
    var in = new Cursor(line, stampEnd);
    if (stampEnd < 0
        || stampEnd > LONGEST_STAMP
        || !(in.skip(" stdout ") || in.skip(" stderr "))
        || !(in.skip('F') || in.skip('P'))) {
      return 0;
    } else if (in.peek() == ':') {
      // The format allows for more tags.
      in.word();
    }
    return in.skip(' ') || in.atEnd() ? in.at() : 0;
  }

  @Override
  public void parse(String line, Output out) {
    int content = contentStart(line);
    Stamp stamp = content == 0 ? null : Stamps.ANY.at(line, 0);
    if (stamp == null) {
      out.malformed(line, Map.of(), "not CRI: expected a time, stdout or stderr, and F or P");
      return;
    }
    int stampEnd = line.indexOf(' ');
    boolean isError = line.startsWith(" stderr", stampEnd);
    Map<String, @Nullable Object> carrier = new LinkedHashMap<>();
    carrier.put(LogFields.TIME, stamp.time());
    carrier.put("stream", isError ? "stderr" : "stdout");
    PartialLines.Joined joined =
        parts.add(
            isError,
            line,
            line.substring(content),
            carrier,
            line.charAt(stampEnd + STREAM_LENGTH) == 'F');
    if (joined != null) {
      give(joined, line.substring(0, content), joined.fault(), out);
    }
  }

  /** A runtime cuts a line by bytes, and so also in the middle of a character. */
  @Override
  public boolean parseBytes(byte[] bytes, Output out) {
    if (Utf8.firstInvalid(bytes, 0, bytes.length) == Utf8.NONE) {
      return false;
    }
    String line = SplitCharacters.decode(bytes);
    line = line.endsWith("\n") ? line.substring(0, line.length() - 1) : line;
    if (contentStart(line) == 0 || line.indexOf('\n') >= 0) {
      return false;
    }
    parse(line, out);
    return true;
  }

  @Override
  public List<String> unfinished() {
    return parts.unfinished();
  }

  @Override
  public void finish(Output out) {
    parts.finish().forEach(joined -> give(joined, "", "the last part of the line is missing", out));
  }

  private void give(PartialLines.Joined joined, String prefix, @Nullable String fault, Output out) {
    String line = SplitCharacters.mend(joined.line());
    if (fault != null) {
      out.malformed(
          prefix + (line == null ? SplitCharacters.replace(joined.line()) : line),
          joined.carrier(),
          fault);
    } else if (line == null) {
      String lossy = SplitCharacters.replace(joined.line());
      for (ParsedRecord record :
          ParsedRecords.of(
              () -> lossy, parsed -> lines.give(lossy, joined.carrier(), prefix + lossy, parsed))) {
        out.malformed(
            prefix + lossy, record.fields(), "invalid UTF-8; other encodings must be named");
      }
    } else {
      lines.give(line, joined.carrier(), prefix + line, out);
    }
  }
}
