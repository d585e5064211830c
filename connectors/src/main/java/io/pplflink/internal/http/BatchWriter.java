package io.pplflink.internal.http;

import io.pplflink.spi.ResultRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.SinkWriter;

/**
 * Collects rows, and sends each batch on the task's thread. So a slow server holds the job back,
 * rows stay in order, and no row that a checkpoint covers is still on its way.
 */
public final class BatchWriter<E extends BatchWriter.Entry> implements SinkWriter<ResultRow> {
  /** A row as it is sent. */
  public interface Entry {
    /** With the last line break. */
    byte[] lines();

    static byte[] join(List<? extends Entry> batch) {
      var body = new ByteArrayOutputStream();
      batch.forEach(entry -> body.writeBytes(entry.lines()));
      return body.toByteArray();
    }
  }

  /** What one kind of server is sent. */
  public interface Protocol<E> {
    E encode(ResultRow row);

    /** Returns when each entry is written or reported as refused. */
    void send(List<E> batch) throws IOException, InterruptedException;
  }

  private final Batching limits;
  private final Protocol<E> protocol;
  private final ProcessingTimeService clock;
  private List<E> batch = new ArrayList<>();
  private long bytes;
  private boolean timerIsSet;

  public BatchWriter(Batching limits, Protocol<E> protocol, ProcessingTimeService clock) {
    this.limits = limits;
    this.protocol = protocol;
    this.clock = clock;
  }

  @Override
  public void write(ResultRow row, SinkWriter.Context context)
      throws IOException, InterruptedException {
    E entry = protocol.encode(row);
    if (bytes + entry.lines().length > limits.bytes()) {
      send();
    }
    batch.add(entry);
    bytes += entry.lines().length;
    if (batch.size() >= limits.rows() || bytes >= limits.bytes()) {
      send();
    } else if (!timerIsSet) {
      timerIsSet = true;
      var unused =
          clock.registerTimer(
              clock.getCurrentProcessingTime() + limits.linger().toMillis(),
              time -> {
                timerIsSet = false;
                send();
              });
    }
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    send();
  }

  @Override
  public void close() {}

  private void send() throws IOException, InterruptedException {
    if (!batch.isEmpty()) {
      protocol.send(batch);
      batch = new ArrayList<>();
      bytes = 0;
    }
  }
}
