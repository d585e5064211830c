package io.pplflink.internal.format.w3c;

import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordParser;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.Output;
import org.jspecify.annotations.Nullable;

/** Reads the directives and entries of a W3C extended log. */
final class W3cParser implements RecordParser {
  private static final String FIELDS = "#Fields:";
  private static final String DATE = "#Date:";
  private static final String TIME_FORMAT = "#Time Format:";

  private final ZoneId zoneOfSource;

  /** The last line of each directive that says how entries are read. */
  private final Map<String, String> directives = new LinkedHashMap<>();

  private List<String> header = List.of();
  private List<String> columns;
  private boolean commas;
  private Stamps stamps = Stamps.ANY;
  private @Nullable String date;

  W3cParser(List<String> columns, ZoneId zoneOfSource) {
    this.columns = columns;
    this.zoneOfSource = zoneOfSource;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public void parse(String line, Output out) {
    if (line.startsWith("#")) {
      readDirective(line);
      return;
    }
    List<String> cells = cells(line, commas ? ',' : line.indexOf('\t') >= 0 ? '\t' : ' ');
    if (columns.isEmpty()) {
      out.malformed(
          line, Map.of(), "no #Fields line has named the columns; set columns on the source");
    } else if (cells.size() != columns.size()) {
      out.malformed(
          line,
          Map.of(),
          "invalid W3C entry: the header has %d fields, and this line %d"
              .formatted(columns.size(), cells.size()));
    } else if (!cells.equals(columns)) {
      out.record(fields(cells, line));
    }
  }

  private void readDirective(String line) {
    String name = line.substring(0, line.indexOf(':') + 1);
    String value = line.substring(name.length()).strip();
    switch (name) {
      case FIELDS -> {
        // Exchange separates with commas.
        commas = value.indexOf(',') > 0 && value.indexOf(' ') < 0;
        columns = cells(value.replace('\t', ' '), commas ? ',' : ' ');
      }
      case DATE -> {
        Stamp stamp = Stamps.ANY.at(value, 0);
        date = stamp == null ? null : stamp.time().toLocalDate().toString();
      }
      // The Windows firewall says so if it departs from UTC.
      case TIME_FORMAT ->
          stamps =
              new Stamps(
                  StampRules.DEFAULT,
                  value.equalsIgnoreCase("Local") ? zoneOfSource : ZoneOffset.UTC);
      default -> {
        return;
      }
    }
    directives.put(name, line);
    header = List.copyOf(directives.values());
  }

  private Map<String, @Nullable Object> fields(List<String> cells, String line) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(2 * cells.size() + 4);
    int day = columns.indexOf("date");
    int clock = columns.indexOf("time");
    int both = columns.indexOf("date-time");
    String written =
        both >= 0
            ? cells.get(both)
            : clock < 0 ? "" : (day < 0 ? date : cells.get(day)) + " " + cells.get(clock);
    Stamp stamp = stamps.at(written, 0);
    if (stamp != null) {
      fields.put(LogFields.TIME, stamp.time());
    }
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      fields.put(columns.get(i), cell.equals("-") || cell.isEmpty() ? null : new UntypedText(cell));
    }
    fields.put(LogFields.RAW, line);
    return fields;
  }

  /** A cell in quotes may hold the separator, and a doubled quote. Several spaces count as one. */
  private static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quotesClose = true;
    int at = 0;
    while (at <= line.length()) {
      boolean opens = quotesClose && line.startsWith("\"", at);
      int close = opens ? closingQuote(line, at, separator) : -1;
      quotesClose &= !opens || close >= 0;
      int end = line.indexOf(separator, Math.max(at, close));
      end = end < 0 ? line.length() : end;
      if (close >= 0) {
        cells.add(line.substring(at + 1, close).replace("\"\"", "\""));
      } else if (end > at || separator != ' ') {
        cells.add(line.substring(at, end));
      }
      at = end + 1;
    }
    return cells;
  }

  private static int closingQuote(String line, int open, char separator) {
    for (int at = line.indexOf('"', open + 1); at >= 0; at = line.indexOf('"', at + 1)) {
      if (at + 1 == line.length() || line.charAt(at + 1) == separator) {
        return at;
      }
      at += line.charAt(at + 1) == '"' ? 1 : 0;
    }
    return -1;
  }
}
