package io.pplflink.internal.file.sink;

import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.text.TextFormat;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.serializer.ByteKey;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.unstable.Exchanges;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * Parts of plain JSON Lines need no header and no order, so their rows can go straight to the disk.
 *
 * <pre>
 * rows -> encode -> append, on every task -> merge the parts' columns -> the sink
 * </pre>
 */
final class WriteAhead {
  private WriteAhead() {}

  /**
   * Not on an object store, which would take the end of every open file again at each checkpoint;
   * nor for sliding windows and sessions, of which very many are open at once.
   */
  static boolean suits(Path folder, FileFormat format, WindowShape shape) {
    boolean tumbling =
        shape.windows() instanceof Windows.Calendar
            || (shape.windows() instanceof Windows.Fixed fixed && fixed.size() == fixed.slide());
    return tumbling
        && shape.endless()
        && shape.queries() == null
        && !shape.ordered()
        && format instanceof TextFormat text
        && text.isPlainJsonLines()
        && "file".equals(folder.toUri().getScheme());
  }

  static DataStream<PendingWindow> write(WindowGathering windows, Path folder, FileFormat format) {
    OperatorName name = windows.name();
    SingleOutputStreamOperator<AppendedPart> parts =
        name.part(WindowGathering.WRITERS + "hidden parts")
            .on(
                windows
                    .lines()
                    .transform(
                        name.label(),
                        AppendedPart.TYPE,
                        new AppendOperator(folder.getPath(), windows.shape(), name.label())));
    windows.deadLetters().accept(parts.getSideOutput(DeadLetters.TAG));
    return name.on(
            Exchanges.aligned(parts.keyBy(part -> part.window().key(), ByteKey.TYPE))
                .process(
                    new PartMerger(folder.getPath(), windows.shape(), format),
                    PendingWindowSerializer.type()))
        .setParallelism(1);
  }
}
