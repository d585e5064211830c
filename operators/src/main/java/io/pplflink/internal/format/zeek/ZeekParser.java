package io.pplflink.internal.format.zeek;

import io.pplflink.internal.format.text.Escapes;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Times;
import io.pplflink.spi.RecordParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.Output;
import org.jspecify.annotations.Nullable;

/** Reads the header and the rows of a Zeek log. */
final class ZeekParser implements RecordParser {
  private static final String SEPARATOR = "#separator ";
  private static final int LONGEST_SEPARATOR = 8;

  /** The last line of each directive that says how rows are read. */
  private final Map<String, String> directives = new LinkedHashMap<>();

  private List<String> header = List.of();
  private String separator = "\t";
  private String setSeparator = ",";
  private String empty = "(empty)";
  private String unset = "-";
  private @Nullable String path;
  private List<String> columns;
  private List<String> types = List.of();

  ZeekParser(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public void parse(String line, Output out) {
    if (line.startsWith("#")) {
      // An editor may leave spaces at the end, where Zeek itself would escape one.
      int end = line.length();
      while (line.charAt(end - 1) == ' ') {
        end--;
      }
      readDirective(line.substring(0, end));
      return;
    }
    List<String> cells = split(line, separator);
    if (columns.isEmpty()) {
      out.malformed(
          line, Map.of(), "no #fields line has named the columns; set columns on the source");
    } else if (cells.size() != columns.size()) {
      out.malformed(
          line,
          Map.of(),
          "invalid Zeek row: the header has %d fields, and this line %d"
              .formatted(columns.size(), cells.size()));
    } else {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>(2 * cells.size() + 4);
      for (int i = 0; i < cells.size(); i++) {
        fields.put(
            columns.get(i), value(cells.get(i), types.size() == cells.size() ? types.get(i) : ""));
      }
      if (path != null) {
        fields.put("_path", path);
      }
      fields.put(LogFields.RAW, line);
      out.record(fields);
    }
  }

  private void readDirective(String line) {
    List<String> parts = split(line, separator);
    String name = line.startsWith(SEPARATOR) ? SEPARATOR : parts.get(0);
    String value = parts.get(parts.size() - 1);
    switch (name) {
      case SEPARATOR -> {
        // A new header starts, which may be that of another log.
        directives.clear();
        separator = usable(line.substring(SEPARATOR.length()), "\t");
        setSeparator = ",";
        empty = "(empty)";
        unset = "-";
        path = null;
        columns = List.of();
        types = List.of();
      }
      case "#set_separator" -> setSeparator = usable(value, ",");
      case "#empty_field" -> empty = value;
      case "#unset_field" -> unset = value;
      case "#path" -> path = value;
      case "#fields" -> {
        columns = parts.subList(1, parts.size());
        types = List.of();
        directives.remove("#types");
      }
      case "#types" -> types = parts.subList(1, parts.size());
      default -> {
        return;
      }
    }
    directives.put(name, line);
    header = List.copyOf(directives.values());
  }

  private static String usable(String written, String usual) {
    String given = Escapes.unescape(written);
    return given.isEmpty() || given.length() > LONGEST_SEPARATOR ? usual : given;
  }

  private @Nullable Object value(String cell, String type) {
    int open = type.indexOf('[');
    if (open < 0 || !type.endsWith("]") || cell.equals(unset)) {
      return scalar(cell, type);
    }
    String inner = type.substring(open + 1, type.length() - 1);
    List<@Nullable Object> elements = new ArrayList<>();
    for (String element : cell.equals(empty) ? List.<String>of() : split(cell, setSeparator)) {
      Object value = scalar(element, inner);
      elements.add(value instanceof UntypedText untyped ? untyped.value() : value);
    }
    return elements;
  }

  /** A cell that does not have its type stays text. */
  private @Nullable Object scalar(String cell, String type) {
    if (cell.equals(unset)) {
      return null;
    }
    String text = cell.equals(empty) ? "" : Escapes.unescape(cell);
    Object typed =
        switch (type) {
          case "" -> new UntypedText(text);
          case "count", "int", "port" -> Numbers.parse(text);
          case "double", "interval" ->
              Numbers.parse(text) instanceof Long whole
                  ? (Number) whole.doubleValue()
                  : Numbers.parse(text);
          case "time" -> Times.read(text);
          case "bool" -> text.equals("T") ? Boolean.TRUE : text.equals("F") ? Boolean.FALSE : null;
          default -> text;
        };
    return typed == null ? text : typed;
  }

  private static List<String> split(String text, String between) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(between); at >= 0; at = text.indexOf(between, from)) {
      parts.add(text.substring(from, at));
      from = at + between.length();
    }
    parts.add(text.substring(from));
    return parts;
  }
}
