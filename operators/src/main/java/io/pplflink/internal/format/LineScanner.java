package io.pplflink.internal.format;

import static io.pplflink.internal.format.json.JsonScanner.NOT_READ;

import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.format.logfmt.LogfmtFormat;
import io.pplflink.internal.format.logfmt.LogfmtScanner;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.ByteSearch;
import io.pplflink.spi.RecordFormat;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest lines from their bytes, as their format's parser would from their text: a
 * JSON object, with or without a plain prefix, and logfmt. For one thread.
 */
final class LineScanner {
  private static final long CEF_MARK = 'C' | 'E' << 8 | 'F' << 16 | ':' << 24;

  private final RowAssembler rows;
  private final JsonScanner json;
  private final Selection selection;
  private final RecordFormat.Context context;
  private final boolean readsPrefix;
  private final BiConsumer<String, Object> pairs = this::put;
  private Syntax syntax;
  private @Nullable PlainPrefixes prefixes;
  private Row row;

  LineScanner(
      RowAssembler rows,
      JsonScanner json,
      Selection selection,
      RecordFormat.Context context,
      Syntax syntax) {
    this.rows = rows;
    this.json = json;
    this.selection = selection;
    this.context = context;
    this.syntax = syntax;
    readsPrefix = rows.reads(RecordDecoder.PREFIX);
    row = rows.newRow();
  }

  void use(Syntax next) {
    prefixes = next.format().equals(syntax.format()) ? prefixes : null;
    syntax = next;
  }

  /** The fields of the line that was read last. */
  Row row() {
    return row;
  }

  /** Whether the format has any line that it can read, besides a bare JSON object. */
  boolean readsText() {
    return syntax.format() == JsonFormat.OBJECTS || takesPairs();
  }

  /** Whether a line is one JSON object, if it is well formed. */
  boolean isJson(byte[] bytes, int from) {
    return bytes[from] == '{' ? syntax.takesJsonObjects() : prefixAt(bytes, from) != null;
  }

  /** As {@link JsonScanner#readLine}. */
  int read(byte[] bytes, int from, int lastBreak) {
    return bytes[from] == '{'
        ? readObject(bytes, from, lastBreak)
        : readText(bytes, from, lastBreak);
  }

  private int readObject(byte[] bytes, int from, int lastBreak) {
    if (!syntax.takesJsonObjects()) {
      return NOT_READ;
    }
    row = rows.newRow();
    return json.readLine(row, bytes, from, lastBreak, selection);
  }

  private int readText(byte[] bytes, int from, int lastBreak) {
    int end = takesPairs() ? readPairs(bytes, from) : NOT_READ;
    PlainPrefixes.Prefix prefix = end == NOT_READ ? prefixAt(bytes, from) : null;
    if (prefix != null) {
      end = readObject(bytes, from + prefix.length(), lastBreak);
      if (readsPrefix) {
        rows.put(row, RecordDecoder.PREFIX, prefix.value);
      }
    }
    return end;
  }

  private int readPairs(byte[] bytes, int from) {
    // A priority, a CEF header or an array would pass for a part of the first key.
    if (bytes[from] == '<' || bytes[from] == '[' || ByteSearch.head(bytes, from, 4) == CEF_MARK) {
      return NOT_READ;
    }
    row = rows.newRow();
    return LogfmtScanner.readLine(bytes, from, selection, pairs);
  }

  private void put(String key, Object value) {
    rows.put(row, key, value);
  }

  private boolean takesPairs() {
    return syntax.format() == LogfmtFormat.LINES
        || (syntax.format() instanceof AutoFormat auto && !auto.keepsText());
  }

  private PlainPrefixes.@Nullable Prefix prefixAt(byte[] bytes, int from) {
    if (!syntax.takesJsonObjects() || !readsText()) {
      return null;
    } else if (prefixes == null) {
      prefixes = newPrefixes();
    }
    PlainPrefixes.Prefix prefix = prefixes.at(bytes, from);
    // After a header, the line is a row of its table.
    return prefix != null && syntax.parser().header().isEmpty() ? prefix : null;
  }

  private PlainPrefixes newPrefixes() {
    if (!(syntax.format() instanceof AutoFormat auto)) {
      return new PlainPrefixes(syntax.format().open(context));
    }
    // A format of the user's may recognise a line by anything in it.
    return new PlainPrefixes(
        Formats.areAllBuiltIn() ? auto.openStateless(context) : (text, out) -> {});
  }
}
