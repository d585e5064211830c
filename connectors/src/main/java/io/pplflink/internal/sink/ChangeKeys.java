package io.pplflink.internal.sink;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Missing;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes the key of a row in a changelog. */
public final class ChangeKeys {
  private ChangeKeys() {}

  /** A JSON object of the fields with these names, which is the same text for one group. */
  public static String json(ColumnExpansion expansion, Row row, List<String> names) {
    Map<String, @Nullable Object> key = new LinkedHashMap<>();
    for (String name : names) {
      Object value = Missing.orNull(expansion.layout().get(row, name));
      key.put(
          Names.display(name),
          expansion.schema().typeOf(name).isUnknown() ? oneSpelling(value) : value);
    }
    return JsonOutput.ISO.text(key);
  }

  /** A group may show "200" now and 200 later, but its key must stay the same bytes. */
  private static @Nullable Object oneSpelling(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      Map<String, @Nullable Object> sorted = new TreeMap<>(Names.ORDER);
      members.forEach((name, member) -> sorted.put(name, oneSpelling(member)));
      return sorted;
    } else if (value instanceof List) {
      return Values.elements(value).stream().map(ChangeKeys::oneSpelling).toList();
    }
    Object number = value instanceof String text ? Numbers.parseAsPrinted(text) : value;
    Long whole = number instanceof Double ? Values.integer(number) : null;
    return whole != null ? whole : number != null ? number : value;
  }
}
