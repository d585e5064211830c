package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.Sinks;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.InitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;

/**
 * Gives windows their names once the checkpoint after them is complete. Flink's FileSink cannot
 * choose a file's name, so a window that is computed again would stand beside its first copy.
 */
public final class FolderSink
    implements Sink<PendingWindow>,
        SupportsWriterState<PendingWindow, PendingWindow>,
        SupportsCommitter<PendingWindow> {
  private static final long serialVersionUID = 1;

  private final Path folder;

  private FolderSink(Path folder) {
    this.folder = folder;
  }

  /** Ends a job in the folder. */
  public static DataStreamSink<?> write(
      WindowGathering windows,
      Path folder,
      FileFormat format,
      WindowLayout layout,
      OperatorName name) {
    DataStream<PendingWindow> files =
        WriteAhead.suits(folder, format, windows.shape())
            ? WriteAhead.write(windows, folder, format)
            : windows.writeTo(new WindowFiles(folder, format, layout));
    var sink = new FolderSink(folder);
    // One task must hear of all the parts of a window, to know when it is whole.
    return windows.shape().ordered()
        ? Sinks.beside(files, sink, name)
        : Chains.toOneTask(files).sinkTo(sink).uid(name.id()).name(name.label()).setParallelism(1);
  }

  @Override
  public SinkWriter<PendingWindow> createWriter(WriterInitContext context) {
    return restoreWriter(context, List.of());
  }

  @Override
  public StatefulSinkWriter<PendingWindow, PendingWindow> restoreWriter(
      WriterInitContext context, Collection<PendingWindow> incomplete) {
    return new PartCollector(runOf(context), incomplete);
  }

  @Override
  public Committer<PendingWindow> createCommitter(CommitterInitContext context) {
    return new WindowCommitter(folder, runOf(context));
  }

  @Override
  public SimpleVersionedSerializer<PendingWindow> getWriterStateSerializer() {
    return PendingWindowSerializer.INSTANCE;
  }

  @Override
  public SimpleVersionedSerializer<PendingWindow> getCommittableSerializer() {
    return PendingWindowSerializer.INSTANCE;
  }

  private static long runOf(InitContext context) {
    return context.getRestoredCheckpointId().orElse(PendingWindow.FIRST_RUN);
  }
}
