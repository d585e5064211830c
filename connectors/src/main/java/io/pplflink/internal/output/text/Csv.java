package io.pplflink.internal.output.text;

import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Lines of CSV. Null is an empty cell; arrays and objects are JSON. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*+[=+\\-@＝＋－＠]");
  // Logs are full of "-", "-1" and "@timestamp", none of which can call or compute anything.
  private static final Pattern HARMLESS = Pattern.compile("[+-]\\d*+\\.?\\d*+|@[\\w.]*+");

  private Csv() {}

  /** One line. Unless it is raw, text that a spreadsheet would run gets an apostrophe first. */
  public static String line(List<? extends @Nullable Object> cells, boolean raw) {
    var line = new StringBuilder();
    try {
      for (int i = 0; i < cells.size(); i++) {
        Object cell = cells.get(i);
        String text = cell == null ? "" : Values.text(cell);
        boolean defuse = !raw && cell instanceof String && isFormula(text);
        // A line that holds only a null must not look blank, but any other null needs no quotes.
        FORMAT.print(
            cell == null && cells.size() > 1 ? null : defuse ? "'" + text : text, line, i == 0);
      }
      FORMAT.println(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** Whether a spreadsheet would run the text. */
  public static boolean isFormula(String text) {
    return FORMULA.matcher(text).lookingAt() && !HARMLESS.matcher(text).matches();
  }
}
