package io.pplflink.internal.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.Framing;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the columns of a CSV file, and how the other rows are read.
 *
 * @param offset where in the file it starts
 * @param unitsOffset where a row of units starts, or {@link #NO_UNITS}
 */
public record CsvHeader(char separator, List<String> cells, int offset, int unitsOffset) {
  static final int NO_UNITS = -1;
  private static final String USUAL_SEPARATORS = ",\t;|";
  private static final int ROWS_LOOKED_AT = 100;
  private static final Pattern NAME = Pattern.compile("[\\p{L}_@#$][^:=\"{}]{0,63}");

  /**
   * The header of text that is known to be CSV: the first row that is as wide as most are, with the
   * separator that makes the most rows agree.
   */
  public static @Nullable CsvHeader find(byte[] head, int length, @Nullable Character separator) {
    Sample best = Sample.best(head, length, separator);
    return best.rows.isEmpty() ? null : best.header();
  }

  /** The header of text that is plainly a table, with names above rows of their width; or null. */
  public static @Nullable CsvHeader guess(byte[] head, int length) {
    Sample best = Sample.best(head, length, null);
    if (best.agreeing() < 2 || best.agreeing() * 3 < best.rows.size() * 2L) {
      return null;
    }
    List<String> cells = best.header().cells;
    boolean names =
        cells.stream().allMatch(cell -> cell.isEmpty() || NAME.matcher(cell).matches())
            && cells.stream().filter(cell -> cell.contains(" ")).count() * 2 <= cells.size();
    return names ? best.header() : null;
  }

  public Framing framing() {
    return new CsvFraming(separator);
  }

  /**
   * Rows that are blank, or that repeat the header as in joined files, give no record.
   *
   * @param rowOffset says where the row that is being read starts
   */
  public RecordParser parser(LongSupplier rowOffset) {
    CSVFormat format = format(separator);
    List<String> names = names();
    return (text, out) -> {
      List<String> row = cells(text, format);
      if (row == null) {
        out.malformed(text, Map.of(), "invalid CSV: a quoted cell is not closed where it ends");
      } else if (row.equals(cells) || isBlank(row)) {
        return;
      } else if (rowOffset.getAsLong() < offset) {
        // Excel names the separator in a first line.
        if (!text.startsWith("sep=")) {
          out.malformed(text, Map.of(), "not a CSV row: it is above the header");
        }
      } else if (rowOffset.getAsLong() == unitsOffset) {
        out.malformed(text, Map.of(), "not a CSV record: it gives the units of the columns");
      } else if (SpreadsheetRows.isTotal(row)) {
        out.malformed(text, Map.of(), "not a CSV record: it is a row of totals");
      } else {
        fields(names, row).giveTo(out, text);
      }
    };
  }

  /** A column with no name, or with one that is taken, is named by its place. */
  private List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    for (String cell : cells) {
      String name = cell.isEmpty() ? "column_" + (names.size() + 1) : cell;
      while (!names.add(name)) {
        name += "_" + (names.size() + 1);
      }
    }
    return List.copyOf(names);
  }

  private ParsedRecord fields(List<String> names, List<String> row) {
    if (row.size() < names.size() || !isBlank(row.subList(names.size(), row.size()))) {
      // With a cell too many or too few, nothing says which column any cell is in.
      return ParsedRecord.failed(
          "invalid CSV: the header has %d cells, and this row %d"
              .formatted(names.size(), row.size()));
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String cell = row.get(i);
      if (!cell.isEmpty() || !cells.get(i).isEmpty()) {
        fields.put(names.get(i), cell.isEmpty() ? null : new UntypedText(cell));
      }
    }
    return new ParsedRecord(fields, null);
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static @Nullable List<String> cells(String text, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(text, format)) {
      List<CSVRecord> records = parser.getRecords();
      return records.size() == 1 ? records.get(0).toList() : null;
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }

  private static boolean isBlank(List<String> row) {
    return row.stream().allMatch(String::isEmpty);
  }

  /** The first rows, each a possible header, and the width that most of them have. */
  private record Sample(List<CsvHeader> rows, int width) {
    static Sample best(byte[] head, int length, @Nullable Character given) {
      return (given == null ? USUAL_SEPARATORS : given.toString())
          .chars()
          .mapToObj(separator -> of(head, length, (char) separator))
          .max(Comparator.comparingLong(Sample::agreeing).thenComparingInt(Sample::width))
          .orElseThrow();
    }

    private static Sample of(byte[] head, int length, char separator) {
      var framing = new CsvFraming(separator);
      CSVFormat format = format(separator);
      List<CsvHeader> rows = new ArrayList<>();
      Map<Integer, Integer> widths = new LinkedHashMap<>();
      for (int at = 0;
          rows.size() < ROWS_LOOKED_AT && framing.find(head, at, length, true);
          at = framing.next()) {
        List<String> row = cells(new String(head, at, framing.end() - at, UTF_8), format);
        if (row != null && !isBlank(row)) {
          rows.add(new CsvHeader(separator, row, at, NO_UNITS));
          widths.merge(row.size(), 1, Integer::sum);
        }
      }
      if (widths.size() > 1 && widths.getOrDefault(1, 0) * 2 <= rows.size()) {
        // Titles and notes above the table.
        widths.remove(1);
      }
      int width =
          widths.entrySet().stream()
              .max(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .orElse(0);
      return new Sample(rows, width);
    }

    long agreeing() {
      return width < 2 ? 0 : rows.stream().filter(row -> row.cells.size() == width).count();
    }

    /** A spreadsheet pads a title to the table's width, so a header has most of its cells. */
    CsvHeader header() {
      List<CsvHeader> full = rows.stream().filter(row -> row.cells.size() == width).toList();
      CsvHeader header =
          full.stream()
              .filter(row -> row.cells.stream().filter(cell -> !cell.isEmpty()).count() * 2 > width)
              .findFirst()
              .orElse(full.get(0));
      List<CsvHeader> below = full.stream().filter(row -> row.offset > header.offset).toList();
      return SpreadsheetRows.startWithUnits(below.stream().map(CsvHeader::cells).toList())
          ? new CsvHeader(header.separator, header.cells, header.offset, below.get(0).offset)
          : header;
    }
  }
}
