package io.pplflink.internal.kafka.sink;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.text.JdbcTable;
import io.pplflink.internal.output.window.WindowOutput;
import io.pplflink.internal.output.window.WindowPart;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * Closed windows as messages: a JSON object for each row, or {@code jdbc} tables that fit a
 * message. Each of those has the window's columns; {@code total} counts the window's rows, and
 * {@code size} those of the one message.
 */
public record WindowMessages(boolean tables, WindowShape shape, int mostBytes)
    implements WindowOutput<Message> {
  @Override
  public TypeInformation<Message> type() {
    return TypeInformation.of(Message.class);
  }

  @Override
  public boolean resumes() {
    return true;
  }

  @Override
  public TableEncoder open(WindowPart part, Consumer<Message> out) {
    boolean ordered = shape.of(part.window()).ordered();
    Consumer<ByteWriter> send =
        value -> {
          out.accept(Message.of(new byte[0], value.toArray(), part.window(), ordered, mostBytes));
          value.clear();
        };
    return tables ? new Tables(part.table(), mostBytes, send) : new JsonObjects(send);
  }

  private static final class JsonObjects implements TableEncoder {
    private final Consumer<ByteWriter> send;
    private final ByteWriter value = new ByteWriter();

    JsonObjects(Consumer<ByteWriter> send) {
      this.send = send;
    }

    @Override
    public void write(Cells row) {
      row.writeRecord(JsonOutput.ISO, value);
      send.accept(value);
    }

    @Override
    public void finish() {}
  }

  private static final class Tables implements TableEncoder {
    private final JdbcTable jdbc;
    private final Consumer<ByteWriter> send;
    private final byte[] head;
    private final int room;
    private final ByteWriter cells = new ByteWriter();
    private final ByteWriter value = new ByteWriter();
    private long size;

    Tables(OutputTable table, int mostBytes, Consumer<ByteWriter> send) {
      this.send = send;
      jdbc = new JdbcTable(table, JsonOutput.ISO);
      head = jdbc.head();
      room = mostBytes - jdbc.tail(table.rows()).length;
    }

    @Override
    public void write(Cells row) {
      cells.clear();
      jdbc.writeRow(row, cells);
      if (value.length() + 1 + cells.length() > room) {
        flush();
      }
      if (size++ == 0) {
        value.write(head);
      } else {
        value.write(',');
      }
      value.write(cells.buffer(), 0, cells.length());
    }

    @Override
    public long rowsHeld() {
      return size;
    }

    private void flush() {
      if (size > 0) {
        value.write(jdbc.tail(size));
        send.accept(value);
        size = 0;
      }
    }

    @Override
    public void finish() {
      flush();
    }
  }
}
