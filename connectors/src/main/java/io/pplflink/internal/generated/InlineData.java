package io.pplflink.internal.generated;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.json.BrokenJsonException;
import io.pplflink.internal.format.json.JsonScanner;
import io.pplflink.internal.format.json.Selection;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads the rows that are written in a query, or fails with a {@link PplException}. */
public final class InlineData {
  private InlineData() {}

  /** An array of objects. A column has the type that its values share. */
  public static GeneratedSource json(String text) {
    List<Map<String, @Nullable Object>> records = new ArrayList<>();
    Map<String, Type> types = new LinkedHashMap<>();
    for (Object element : Values.elements(parse(text))) {
      Map<String, @Nullable Object> members = Values.members(element);
      if (members == null) {
        throw PplException.semantic(
            "the data must be an array of objects, but holds " + JsonOutput.PLAIN.text(element));
      }
      members.forEach((key, value) -> types.merge(key, Values.typeOf(value), Type::either));
      records.add(Values.members(ValueCodec.decode(ValueCodec.encode(members))));
    }
    return source(types, records);
  }

  /** A header, whose names may have types as in {@code age:int}, and then the rows. */
  public static GeneratedSource csv(String text) {
    List<CSVRecord> lines = lines(text);
    Map<String, Type> types = new LinkedHashMap<>();
    for (String cell : lines.isEmpty() ? List.<String>of() : lines.get(0).toList()) {
      String[] nameAndType = cell.split(":", 2);
      if (types.put(
              nameAndType[0].strip(),
              nameAndType.length == 1 ? BasicType.STRING : Type.named(nameAndType[1]))
          != null) {
        throw PplException.semantic("the header has '" + nameAndType[0] + "' twice");
      }
    }
    return source(types, lines.stream().skip(1).map(line -> fields(line, types)).toList());
  }

  private static Map<String, @Nullable Object> fields(CSVRecord line, Map<String, Type> types) {
    if (line.size() > types.size()) {
      throw PplException.semantic(
          "line " + line.getRecordNumber() + " of the data has more cells than its header");
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    Iterator<String> cells = line.iterator();
    types.forEach(
        (name, type) -> {
          String cell = cells.hasNext() ? cells.next() : "";
          Object value = cell.isEmpty() ? null : Conversions.convert(cell, type, ZoneOffset.UTC);
          if (value == null && !cell.isEmpty()) {
            throw PplException.semantic(
                "'"
                    + cell
                    + "' on line "
                    + line.getRecordNumber()
                    + " of the data is not of type "
                    + type.label());
          }
          fields.put(name, value);
        });
    return fields;
  }

  private static @Nullable Object parse(String text) {
    try {
      return JsonScanner.forRecords(Limits.DEFAULT.recordDepth()).read(text, Selection.all());
    } catch (BrokenJsonException e) {
      throw PplException.semantic("the data is not JSON: " + e.reason());
    }
  }

  private static List<CSVRecord> lines(String text) {
    try (CSVParser parser =
        CSVParser.parse(text, CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get())) {
      return parser.getRecords();
    } catch (IOException | UncheckedIOException e) {
      throw PplException.semantic(
          "the data is not CSV: " + Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  private static GeneratedSource source(
      Map<String, Type> types, List<Map<String, @Nullable Object>> records) {
    List<Part.Column> columns =
        types.entrySet().stream()
            .map(column -> Part.Column.computed(column.getKey(), column.getValue()))
            .toList();
    return new GeneratedSource(
        GeneratedSource.MAKE_RESULTS, Schema.of(columns), records, records.size());
  }
}
