package io.pplflink.internal.kafka.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Missing;
import io.pplflink.internal.value.Numbers;
import io.pplflink.internal.value.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.jspecify.annotations.Nullable;

/** A JSON object for each row. A change has its group as its key, as an upsert topic needs. */
public final class RowMessages extends RichMapFunction<Row, Message> {
  private final ColumnExpansion expansion;
  private final @Nullable List<String> changeKey;
  private final int mostBytes;
  private transient RecordPrinter records;
  private transient ByteWriter buffer;

  public RowMessages(ColumnExpansion expansion, @Nullable List<String> changeKey, int mostBytes) {
    this.expansion = expansion;
    this.changeKey = changeKey;
    this.mostBytes = mostBytes;
  }

  @Override
  public void open(OpenContext context) {
    records = new RecordPrinter(expansion);
    buffer = new ByteWriter();
  }

  @Override
  public Message map(Row row) {
    return Message.of(
        changeKey == null ? new byte[0] : json(key(row, changeKey)),
        row.retracted ? new byte[0] : value(row),
        new WindowBounds(row.windowStart, row.windowEnd),
        false,
        mostBytes);
  }

  private byte[] value(Row row) {
    buffer.clear();
    records.write(row, JsonOutput.ISO, buffer);
    return buffer.toArray();
  }

  private Map<String, @Nullable Object> key(Row row, List<String> names) {

    Map<String, @Nullable Object> key = new LinkedHashMap<>();
    for (String name : names) {
      Object value = Missing.orNull(expansion.layout().get(row, name));
      key.put(
          Names.display(name),
          expansion.schema().typeOf(name).isUnknown() ? oneSpelling(value) : value);
    }
    return key;
  }

  /** A group may show "200" now and 200 later, but its key must stay the same bytes. */
  private static @Nullable Object oneSpelling(@Nullable Object value) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      Map<String, @Nullable Object> sorted = new TreeMap<>(Names.ORDER);
      members.forEach((name, member) -> sorted.put(name, oneSpelling(member)));
      return sorted;
    } else if (value instanceof List) {
      return Values.elements(value).stream().map(RowMessages::oneSpelling).toList();
    }
    Object number = value instanceof String text ? Numbers.parseAsPrinted(text) : value;
    Long whole = number instanceof Double ? Values.integer(number) : null;
    return whole != null ? whole : number != null ? number : value;
  }

  private static byte[] json(Map<String, @Nullable Object> object) {
    return JsonOutput.ISO.text(object).getBytes(UTF_8);
  }
}
