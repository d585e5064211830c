package io.pplflink.internal.output.text;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table for people. To fit a terminal its widest columns are cut; if that is not enough, each row
 * becomes a block of {@code name | value} lines.
 */
final class TextTable implements TableEncoder {
  private static final String GAP = " | ";
  // Wide enough for a timestamp to the second, and the ellipsis.
  private static final int NARROWEST_CUT = 20;
  // With no terminal nothing is cut, but one huge value must not pad every other row.
  private static final int WIDEST_PADDING = 200;

  private final List<OutputColumn> columns;
  private final int terminalWidth;
  private final Writer out;
  private final List<String> names;
  private final int[] natural;
  private int @Nullable [] widths;
  private long rows;

  TextTable(OutputTable table, int terminalWidth, Writer out) {
    columns = table.columns();
    this.terminalWidth = terminalWidth;
    this.out = out;
    names = texts(table.names());
    natural = names.stream().mapToInt(TerminalText::width).toArray();
  }

  @Override
  public boolean needsPreview() {
    return true;
  }

  @Override
  public void preview(Cells row) {
    List<String> cells = texts(values(row));
    Arrays.setAll(natural, i -> Math.max(natural[i], TerminalText.width(cells.get(i))));
  }

  @Override
  public void write(Cells row) throws IOException {
    int[] chosen = start();
    List<@Nullable Object> cells = values(row);
    rows++;
    if (!fits(chosen)) {
      writeBlock(cells);
    } else if (!names.isEmpty()) {
      writeLine(
          texts(cells),
          chosen,
          column -> cells.get(column) == null ? TextColor.FAINT : TextColor.PLAIN);
    }
  }

  @Override
  public void finish() throws IOException {
    int[] chosen = start();
    boolean cut =
        terminalWidth != OutputStyle.ANY_WIDTH && fits(chosen) && !Arrays.equals(chosen, natural);
    TextColor.FAINT.write(
        out,
        "(" + rows + (rows == 1 ? " row" : " rows") + (cut ? "; values cut to fit" : "") + ")");
    out.write('\n');
  }

  /** The widths of the columns. The first call chooses them, and writes the heading. */
  private int[] start() throws IOException {
    if (widths != null) {
      return widths;
    }
    int[] chosen =
        terminalWidth == OutputStyle.ANY_WIDTH ? capped(natural, WIDEST_PADDING) : fitted();
    widths = chosen;
    if (fits(chosen) && !names.isEmpty()) {
      writeLine(names, chosen, column -> TextColor.BOLD);
      TextColor.FAINT.write(
          out, Arrays.stream(chosen).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
      out.write('\n');
    }
    return chosen;
  }

  private boolean fits(int[] chosen) {
    return terminalWidth == OutputStyle.ANY_WIDTH || total(chosen) <= terminalWidth;
  }

  private List<@Nullable Object> values(Cells row) {
    return IntStream.range(0, names.size()).<@Nullable Object>mapToObj(row::value).toList();
  }

  private int[] fitted() {
    int cap = Math.max(terminalWidth, NARROWEST_CUT);
    while (cap > NARROWEST_CUT && total(capped(natural, cap)) > terminalWidth) {
      cap--;
    }
    return capped(natural, cap);
  }

  private void writeLine(List<String> cells, int[] widths, IntFunction<TextColor> inks)
      throws IOException {
    for (int i = 0; i < widths.length; i++) {
      String text =
          terminalWidth == OutputStyle.ANY_WIDTH
              ? cells.get(i)
              : TerminalText.cut(cells.get(i), widths[i]);
      String padding = padding(text, widths[i]);
      boolean number = columns.get(i).type().isNumber();
      if (i > 0) {
        TextColor.FAINT.write(out, GAP);
      }
      inks.apply(i)
          .write(out, number ? padding + text : i == widths.length - 1 ? text : text + padding);
    }
    out.write('\n');
  }

  private void writeBlock(List<@Nullable Object> cells) throws IOException {
    int nameWidth =
        Math.min(terminalWidth / 2, names.stream().mapToInt(TerminalText::width).max().orElse(0));
    String title = "-[ " + rows + " ]";
    TextColor.FAINT.write(out, title + "-".repeat(Math.max(0, terminalWidth - title.length())));
    out.write('\n');
    for (int i = 0; i < cells.size(); i++) {
      // Wide tables are sparse: the nulls would bury the values.
      if (cells.get(i) != null) {
        TextColor.BOLD.write(out, names.get(i) + padding(names.get(i), nameWidth));
        TextColor.FAINT.write(out, GAP);
        out.write(text(cells.get(i)) + "\n");
      }
    }
  }

  private static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - TerminalText.width(text)));
  }

  private static int[] capped(int[] widths, int cap) {
    return Arrays.stream(widths).map(width -> Math.min(width, cap)).toArray();
  }

  private static long total(int[] widths) {
    return Arrays.stream(widths).asLongStream().sum() + GAP.length() * (widths.length - 1L);
  }

  private static List<String> texts(List<? extends @Nullable Object> cells) {
    return cells.stream().map(TextTable::text).toList();
  }

  private static String text(@Nullable Object cell) {
    return cell == null ? "null" : TerminalText.escape(Values.text(cell));
  }
}
