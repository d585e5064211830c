package io.pplflink.internal.kafka.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.RecordPrinter;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.ChangeKeys;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.util.List;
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
        changeKey == null
            ? new byte[0]
            : ChangeKeys.json(expansion, row, changeKey).getBytes(UTF_8),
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
}
