package io.pplflink.internal.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.kafka.Message;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.table.Census;
import io.pplflink.internal.table.Columns;
import io.pplflink.internal.table.Expansion;
import io.pplflink.internal.table.Spool;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.IOUtils;

/**
 * Each window as {@code jdbc} tables that fit a message. All of them have the window's columns;
 * {@code total} counts the window's rows, and {@code size} those of the one message.
 */
final class TableMessages extends RichFlatMapFunction<Row, Message> {
  private final Expansion expansion;
  private final int mostBytes;
  private transient Census census;
  private transient Spool rows;

  TableMessages(Expansion expansion, int mostBytes) {
    this.expansion = expansion;
    this.mostBytes = mostBytes;
  }

  @Override
  public void open(OpenContext context) {
    startWindow();
  }

  @Override
  public void flatMap(Row row, Collector<Message> out) throws IOException {
    if (WholeWindows.isEnd(row)) {
      sendWindow(chunk -> out.collect(Message.of(new byte[0], chunk, row, mostBytes)));
      rows.close();
      startWindow();
    } else {
      census.add(row);
      rows.add(row);
    }
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(rows);
  }

  private void startWindow() {
    census = new Census(expansion);
    rows = new Spool();
  }

  private void sendWindow(Consumer<byte[]> out) {
    Columns columns = census.columns();
    byte[] head =
        ("{\"schema\":" + JsonOutput.ISO.text(columns.jdbcSchema()) + ",\"datarows\":[")
            .getBytes(UTF_8);
    int room = mostBytes - tail(rows.size()).length;
    var chunk = new ByteWriter();
    long size = 0;
    for (Row row : rows) {
      byte[] cells = JsonOutput.ISO.text(columns.cells(row)).getBytes(UTF_8);
      if (size > 0 && chunk.length() + 1 + cells.length > room) {
        out.accept(close(chunk, size));
        size = 0;
      }
      if (size++ == 0) {
        chunk.write(head);
      } else {
        chunk.write(',');
      }
      chunk.write(cells);
    }
    if (size > 0) {
      out.accept(close(chunk, size));
    }
  }

  private byte[] close(ByteWriter chunk, long size) {
    chunk.write(tail(size));
    byte[] message = chunk.toArray();
    chunk.clear();
    return message;
  }

  private byte[] tail(long size) {
    return ("],\"total\":" + rows.size() + ",\"size\":" + size + "}").getBytes(UTF_8);
  }
}
