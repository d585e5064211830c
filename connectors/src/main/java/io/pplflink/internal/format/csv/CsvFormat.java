package io.pplflink.internal.format.csv;

import io.pplflink.internal.format.FramedFormat;
import io.pplflink.internal.format.Framing;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordParser;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * CSV with the options that were given.
 *
 * @param separator null to find it from a file, or else to use a comma
 * @param columns empty if a file's header names them
 */
public record CsvFormat(@Nullable Character separator, List<String> columns)
    implements FramedFormat {
  /** The option {@code separator}, or null. */
  public static @Nullable Character separator(Options options) {
    String text = options.text("separator").orElse(null);
    if (text == null) {
      return null;
    }
    String character = text.equals("tab") || text.equals("\\t") ? "\t" : text;
    if (!character.matches("[\\t -~&&[^\"]]")) {
      throw options.error("separator", "expected one ASCII character, or tab");
    }
    return character.charAt(0);
  }

  /** The header of a file that starts with these bytes; null if it has none. */
  public @Nullable CsvHeader headerOf(byte[] head, int length) {
    CsvHeader found = CsvHeader.find(head, length, separator);
    return columns.isEmpty()
        ? found
        : given(found == null ? separatorOrComma() : found.separator());
  }

  @Override
  public Framing framing() {
    return new CsvFraming(separatorOrComma());
  }

  @Override
  public RecordParser open(Context context) {
    return columns.isEmpty()
        ? (text, out) -> out.malformed(text, Map.of(), "CSV with no header")
        : given(separatorOrComma()).parser(() -> 0);
  }

  private CsvHeader given(char between) {
    return new CsvHeader(between, columns, 0, CsvHeader.NO_UNITS);
  }

  private char separatorOrComma() {
    return separator == null ? ',' : separator;
  }
}
