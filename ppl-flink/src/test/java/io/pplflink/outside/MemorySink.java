package io.pplflink.outside;

import io.pplflink.spi.Options;
import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import io.pplflink.spi.SinkFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** Keeps its rows in memory. Those that hold some text are refused, once it is flushed. */
public record MemorySink(String refuse, boolean ofDeadLetters) implements RefusingSink {
  static final Queue<ResultRow> WRITTEN = new ConcurrentLinkedQueue<>();
  static final Queue<ResultRow> DEAD = new ConcurrentLinkedQueue<>();

  public static class Kind implements SinkFactory {
    @Override
    public String identifier() {
      return "memory";
    }

    @Override
    public Set<String> options() {
      return Set.of("refuse", "dead");
    }

    @Override
    public Sink<ResultRow> create(Options options) {
      return new MemorySink(
          options.text("refuse").orElse("nothing"), options.flag("dead").orElse(false));
    }
  }

  public static final class Upserting extends Kind {
    @Override
    public String identifier() {
      return "upserting";
    }

    @Override
    public boolean takesChanges() {
      return true;
    }

    @Override
    public boolean needsIds() {
      return true;
    }
  }

  @Override
  public SinkWriter<ResultRow> createWriter(
      WriterInitContext context, RefusingSink.Refusals refusals) {
    return new SinkWriter<>() {
      private final List<ResultRow> batch = new ArrayList<>();

      @Override
      public void write(ResultRow row, SinkWriter.Context unused) {
        if (row.json().contains(refuse)) {
          batch.add(row);
        } else {
          (ofDeadLetters ? DEAD : WRITTEN).add(row);
        }
      }

      @Override
      public void flush(boolean endOfInput) {
        batch.forEach(row -> refusals.report(row.json(), "it holds " + refuse));
        batch.clear();
      }

      @Override
      public void close() {}
    };
  }
}
