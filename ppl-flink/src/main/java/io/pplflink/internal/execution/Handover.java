package io.pplflink.internal.execution;

import io.pplflink.internal.row.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * Passes a job's rows to a thread in the same process, and holds the job back while that thread is
 * behind. Flink's own way serializes them, opens a port, and polls it.
 */
final class Handover implements AutoCloseable {
  private static final int CAPACITY = 1024;
  private static final Map<UUID, Handover> OPEN = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();

  private Deque<Row> waiting = new ArrayDeque<>();
  private boolean ended;

  /** Makes this the sink of some rows. */
  void receive(DataStream<Row> rows) {
    OPEN.put(id, this);
    rows.sinkTo(new Into(id))
        .uid("ppl/client")
        .name("client")
        .setParallelism(rows.getParallelism());
  }

  /** Waits for rows, and takes all that are there; none means that no more will come. */
  synchronized Deque<Row> take() throws InterruptedException {
    while (waiting.isEmpty() && !ended) {
      wait();
    }
    Deque<Row> rows = waiting;
    waiting = new ArrayDeque<>();
    notifyAll();
    return rows;
  }

  /** Takes no more rows; those that wait can still be taken. */
  @Override
  public synchronized void close() {
    ended = true;
    OPEN.remove(id);
    notifyAll();
  }

  private synchronized void put(Row row) throws InterruptedException {
    while (waiting.size() >= CAPACITY && !ended) {
      wait();
    }
    if (!ended) {
      waiting.add(row);
      notifyAll();
    }
  }

  private record Into(UUID id) implements Sink<Row> {
    @Override
    public SinkWriter<Row> createWriter(WriterInitContext context) {
      Handover handover = OPEN.get(id);
      return new SinkWriter<>() {
        @Override
        public void write(Row row, SinkWriter.Context unused) throws InterruptedException {
          if (handover != null) {
            handover.put(row);
          }
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }
}
