package io.pplflink.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parsers of one partition in a stateful format. Lines with different keys are apart, as those
 * of different files are. A key with no header of its own has the partition's last one.
 */
public final class KeyedParsers {
  static final int MOST_KEYS = 1000;

  /** How many times {@code record_bytes} all keys together may hold. */
  static final int MOST_RECORDS_HELD = 4;

  /** No message has this key, which stands for all that have no parser of their own. */
  private static final String SHARED = "";

  private final RecordFormat format;
  private final RecordFormat.Context context;

  /** The one that was used longest ago comes first. */
  private final Map<String, Own> own = new LinkedHashMap<>(16, 0.75f, true);

  private RecordParser shared;
  private long held;

  /** The lines that bring a new parser to the state of a key's. Checkpoints hold these. */
  public record Remembered(String key, List<String> lines) {}

  private static final class Own {
    final RecordParser parser;
    long size;

    Own(RecordParser parser) {
      this.parser = parser;
    }
  }

  public KeyedParsers(RecordFormat format, RecordFormat.Context context, List<Remembered> state) {
    this.format = format;
    this.context = context;
    shared = format.open(context);
    for (Remembered entry : state) {
      if (entry.key.equals(SHARED)) {
        shared = after(entry.lines);
      } else {
        var restored = new Own(after(entry.lines));
        own.put(entry.key, restored);
        resize(restored, sizeOf(entry.lines));
      }
    }
  }

  /**
   * Calls the parser of a key.
   *
   * @param size that of the text or bytes which the call gives it
   * @param out takes what is given up for the sake of the limits
   */
  public void call(
      byte @Nullable [] key, int size, RecordParser.Output out, Consumer<RecordParser> call) {
    Own mine = ownOf(key);
    RecordParser parser = mine == null ? shared : mine.parser;
    List<String> headerBefore = List.copyOf(parser.header());
    int partsBefore = parser.unfinished().size();
    call.accept(parser);
    List<String> header = parser.header();
    int parts = parser.unfinished().size();
    boolean newHeader = !header.equals(headerBefore);
    if (parts == partsBefore && !newHeader) {
      return;
    }
    if (mine == null || newHeader) {
      shared = after(header);
    }
    if (mine == null) {
      mine = new Own(parser);
      own.put(nameOf(key), mine);
    }
    resize(mine, parts > partsBefore ? mine.size + size : sizeOf(linesOf(parser)));
    if (parts == 0 && header.isEmpty()) {
      own.remove(nameOf(key));
    }
    while (own.size() > MOST_KEYS
        || (own.size() > 1 && held > (long) MOST_RECORDS_HELD * context.recordBytes())) {
      giveUpEldest(out);
    }
  }

  /** The header that is in force for a key. */
  public List<String> header(byte @Nullable [] key) {
    Own mine = ownOf(key);
    return (mine == null ? shared : mine.parser).header();
  }

  /** Gives what still waits, at the end of the partition. */
  public void finish(RecordParser.Output out) {
    while (!own.isEmpty()) {
      giveUpEldest(out);
    }
  }

  public List<Remembered> state() {
    List<Remembered> state = new ArrayList<>();
    if (!shared.header().isEmpty()) {
      state.add(new Remembered(SHARED, linesOf(shared)));
    }
    own.forEach((key, entry) -> state.add(new Remembered(key, linesOf(entry.parser))));
    return state;
  }

  private @Nullable Own ownOf(byte @Nullable [] key) {
    return own.isEmpty() ? null : own.get(nameOf(key));
  }

  private void giveUpEldest(RecordParser.Output out) {
    Iterator<Own> entries = own.values().iterator();
    Own eldest = entries.next();
    entries.remove();
    resize(eldest, 0);
    eldest.parser.finish(out);
  }

  private void resize(Own entry, long size) {
    held += size - entry.size;
    entry.size = size;
  }

  private RecordParser after(List<String> lines) {
    RecordParser parser = format.open(context);
    lines.forEach(line -> parser.parse(line, new ParsedRecords()));
    return parser;
  }

  private static List<String> linesOf(RecordParser parser) {
    return Stream.concat(parser.header().stream(), parser.unfinished().stream()).toList();
  }

  private static long sizeOf(List<String> lines) {
    return lines.stream().mapToLong(String::length).sum();
  }

  private static String nameOf(byte @Nullable [] key) {
    return key == null ? "none" : "=" + new String(key, ISO_8859_1);
  }
}
