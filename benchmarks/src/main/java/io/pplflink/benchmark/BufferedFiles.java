package io.pplflink.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file for each task. Flink's own sink makes system calls for every record and waits for
 * the disk at the end, which would hide the work that is compared.
 */
record BufferedFiles<T>(@Nullable String folder, Encoder<T> encoder) implements Sink<T> {
  static final int BUFFER_BYTES = 1 << 16;

  static <T> Sink<T> in(Path folder, Encoder<T> encoder) {
    return new BufferedFiles<>(folder.toString(), encoder);
  }

  /** Does all the same work, but hands no byte to the system. */
  static <T> Sink<T> nowhere(Encoder<T> encoder) {
    return new BufferedFiles<>(null, encoder);
  }

  private OutputStream open(int task) throws IOException {
    return folder == null
        ? OutputStream.nullOutputStream()
        : Files.newOutputStream(Path.of(folder, task + ".jsonl"));
  }

  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    var out =
        new BufferedOutputStream(open(context.getTaskInfo().getIndexOfThisSubtask()), BUFFER_BYTES);
    return new SinkWriter<>() {
      @Override
      public void write(T record, SinkWriter.Context unused) throws IOException {
        encoder.encode(record, out);
      }

      @Override
      public void flush(boolean endOfInput) throws IOException {
        out.flush();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }
}
