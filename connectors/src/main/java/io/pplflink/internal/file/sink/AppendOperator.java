package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.output.window.LineBlock;
import io.pplflink.internal.output.window.SinkMetrics;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.output.window.WindowShape;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.window.ClosedWindows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.IOUtils;

/**
 * Appends the rows of open windows straight to their parts, so that they never wait in state. It
 * passes a part on ahead of the watermark that closes its window.
 */
final class AppendOperator extends AbstractStreamOperator<AppendedPart>
    implements OneInputStreamOperator<LineBlock, AppendedPart> {
  private static final long serialVersionUID = 1;
  private static final int MOST_OPEN_FILES = 64;

  private final String folder;
  private final WindowShape shape;
  private final String label;

  private transient NavigableMap<WindowBounds, List<OpenPart>> parts;

  /** Those that hold a file descriptor, the least recently used first. */
  private transient Set<OpenPart> inUse;

  private transient ClosedWindows closed;

  private transient ListState<AppendedPart> savedParts;
  private transient SinkMetrics written;
  private transient JobErrorReporter errors;

  AppendOperator(String folder, WindowShape shape, String label) {
    this.folder = folder;
    this.shape = shape;
    this.label = label;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    TaskInfo task = getRuntimeContext().getTaskInfo();
    parts = new TreeMap<>();
    inUse = new LinkedHashSet<>();
    closed = new ClosedWindows(context, task, true);
    // Any task can go on with any part, so Flink may share them out as it likes.
    savedParts =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("parts", AppendedPart.TYPE));
    for (AppendedPart part : savedParts.get()) {
      add(OpenPart.resume(folder, part, shape.expansion()));
    }
  }

  @Override
  public void open() throws Exception {
    super.open();
    written = new SinkMetrics(getRuntimeContext());
    errors = new JobErrorReporter(getRuntimeContext());
  }

  @Override
  public void processElement(StreamRecord<LineBlock> element) throws IOException {
    LineBlock block = element.getValue();
    WindowBounds window = block.window();
    if (closed.isLate(window.due(), Long.MIN_VALUE)) {
      new String(block.lines(), UTF_8).lines().forEach(line -> reject(window, line));
      return;
    } else if (!parts.containsKey(window)) {
      add(OpenPart.create(folder, window, shape.expansion()));
    }
    OpenPart part = requireNonNull(parts.get(window)).get(0);
    use(part);
    part.append(block);
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    closed.close(mark.getTimestamp());
    while (!parts.isEmpty() && parts.firstKey().due() <= mark.getTimestamp()) {
      for (OpenPart part : parts.pollFirstEntry().getValue()) {
        inUse.remove(part);
        try (part) {
          output.collect(new StreamRecord<>(part.persist()));
        }
        written.countRows(part.rows());
      }
    }

    super.processWatermark(mark);
  }

  /**
   * Never idle: a window is whole only when every task has closed it, and all get each watermark.
   */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) {}

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedParts.clear();
    for (List<OpenPart> ofWindow : parts.values()) {
      for (OpenPart part : ofWindow) {
        savedParts.add(part.persist());
      }
    }
    closed.snapshot();
  }

  @Override
  public void close() throws Exception {
    if (inUse != null) {
      inUse.forEach(part -> IOUtils.closeQuietly(part::abandon));
    }
    super.close();
  }

  private void add(OpenPart part) throws IOException {
    parts.computeIfAbsent(part.window, window -> new ArrayList<>()).add(part);
    use(part);
  }

  private void use(OpenPart part) throws IOException {
    inUse.remove(part);
    inUse.add(part);
    if (inUse.size() > MOST_OPEN_FILES) {
      try (OpenPart eldest = inUse.iterator().next()) {
        inUse.remove(eldest);
        var unused = eldest.persist();
      }
    }
  }

  private void reject(WindowBounds window, String record) {
    String reason = ClosedWindows.lateReason(window.due());
    errors.report(ErrorReporter.Kind.LATE, () -> reason + ": " + record);
    output.collect(
        DeadLetters.TAG,
        new StreamRecord<>(DeadLetters.of(ErrorReporter.Kind.LATE, reason, label, record)));
  }
}
