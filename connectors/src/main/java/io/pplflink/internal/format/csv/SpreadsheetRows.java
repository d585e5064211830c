package io.pplflink.internal.format.csv;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows the rows that people add to a table, and that a query must not take for records. */
final class SpreadsheetRows {
  // With a capital: a program that logs a value "total" writes it in lower case.
  private static final Pattern TOTAL =
      Pattern.compile("(?=[GST])(?i:(grand |sub-?)?totals?|sum):?");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*+");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^\\d]{1,20}[)\\]]|[^\\d\\s]{1,12}");
  private static final int FEWEST_ROWS_OF_NUMBERS = 2;

  private SpreadsheetRows() {}

  /** Whether the row is a label such as "Total", and then nothing but numbers. */
  static boolean isTotal(List<String> row) {
    if (!TOTAL.matcher(row.get(0)).matches()) {
      return false;
    }
    return areNumbers(row.stream().skip(1), 1);
  }

  /**
   * Whether the first of some rows of one width has words above columns of numbers, and nothing
   * above any other.
   */
  static boolean startWithUnits(List<List<String>> rows) {
    return !rows.isEmpty()
        && IntStream.range(0, rows.get(0).size())
            .filter(column -> !rows.get(0).get(column).isEmpty())
            .allMatch(
                column ->
                    UNIT.matcher(rows.get(0).get(column)).matches()
                        && areNumbers(
                            rows.stream().skip(1).map(row -> row.get(column)),
                            FEWEST_ROWS_OF_NUMBERS));
  }

  private static boolean areNumbers(Stream<String> cells, int fewest) {
    List<String> filled = cells.filter(cell -> !cell.isEmpty()).toList();
    return filled.size() >= fewest && filled.stream().allMatch(NUMBER.asMatchPredicate());
  }
}
