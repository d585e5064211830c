package io.pplflink.internal.output.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.output.Cells;
import io.pplflink.internal.output.OutputTable;
import io.pplflink.internal.output.TableEncoder;
import io.pplflink.internal.output.block.StoredBlock;
import io.pplflink.internal.output.block.TableFeed;
import io.pplflink.internal.output.column.Columns;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.runtime.window.ClosedWindows;
import io.pplflink.internal.value.ByteWriter;
import io.pplflink.internal.value.JsonOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks until the coordinator releases them, and then writes them in slices of time, between
 * which checkpoints pass. The blocks stay in state until their part is complete.
 */
final class WriteOperator<T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<WindowMessage, T>, BoundedOneInput {
  private static final long serialVersionUID = 1;
  private static final long SLICE_NANOS = Duration.ofMillis(25).toNanos();

  /** Each byte that comes in pays for writing this many, so closed windows cannot pile up. */
  private static final int WRITTEN_PER_BYTE = 2;

  /** No checkpoint splits a part up to this size, so Kafka gets it in one transaction. */
  private static final long UNSPLIT_BYTES = 16 << 20;

  private final WindowShape shape;
  private final WindowOutput<T> destination;
  private final String label;
  private final boolean batch;

  private transient BlockStore store;
  private transient PriorityQueue<BlockStore.Unfinished> released;
  private transient @Nullable Writing current;
  private transient SinkMetrics written;
  private transient JobErrorReporter errors;
  private transient boolean scheduled;
  private transient boolean hadInput;

  private record Writing(
      BlockStore.Unfinished work,
      TableEncoder encoder,
      TableFeed feed,
      int columns,
      boolean unsplit) {}

  WriteOperator(WindowShape shape, WindowOutput<T> destination, String label, boolean batch) {
    this.shape = shape;
    this.destination = destination;
    this.label = label;
    this.batch = batch;
  }

  @Override
  public void open() throws Exception {
    super.open();
    written = new SinkMetrics(getRuntimeContext());
    errors = new JobErrorReporter(getRuntimeContext());
    store = batch ? new SpilledBlockStore() : new KeyedBlockStore(this);
    released = new PriorityQueue<>(Comparator.comparing(work -> work.release().window()));
    released.addAll(store.unfinished());
    scheduleSlice();
  }

  @Override
  public void processElement(StreamRecord<WindowMessage> element) throws Exception {
    if (element.getValue() instanceof WindowMessage.Rows rows) {
      store.add(rows);
      write((long) WRITTEN_PER_BYTE * rows.block().info().size(), Long.MAX_VALUE);
    } else {
      var release = (WindowMessage.Release) element.getValue();
      store.remember(release, 0);
      released.add(new BlockStore.Unfinished(release, 0));
      write(Long.MAX_VALUE, SLICE_NANOS);
    }
    hadInput = true;
    scheduleSlice();
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) throws Exception {
    Writing part = current;
    if (part != null && (destination.resumes() || isLate(part.work().release()))) {
      store.remember(part.work().release(), part.feed().rows() - part.encoder().rowsHeld());
    }
  }

  @Override
  public void endInput() throws Exception {
    write(Long.MAX_VALUE, Long.MAX_VALUE);
    if (!released.isEmpty()) {
      throw new IllegalStateException("the input ended before a window's rows had come");
    }
  }

  @Override
  public void close() throws Exception {
    if (current != null) {
      IOUtils.closeAllQuietly(current.feed(), current.encoder());
    }
    IOUtils.closeAll(store, super::close);
  }

  private void scheduleSlice() {
    if (scheduled || batch || (current == null && released.isEmpty())) {
      return;
    }
    scheduled = true;
    var clock = getProcessingTimeService();
    var unused =
        clock.registerTimer(
            clock.getCurrentProcessingTime(),
            time -> {
              // Input comes first, since a barrier may be behind it.
              boolean waitsForBlocks = !hadInput && !write(Long.MAX_VALUE, SLICE_NANOS);
              scheduled = false;
              hadInput = false;
              if (!waitsForBlocks) {
                scheduleSlice();
              }
            });
  }

  /** Writes up to about so many bytes, or for so long. False if it ran out of work. */
  private boolean write(long bytes, long nanos) throws Exception {
    long start = System.nanoTime();
    for (long done = 0; done < bytes && System.nanoTime() - start < nanos; ) {
      Writing part = current == null ? startNext() : current;
      if (part == null) {
        return false;
      }
      do {
        done += part.feed().step();
      } while (part.unsplit() && !part.feed().isFinished());
      if (part.feed().isFinished()) {
        finish(part);
      }
    }
    return true;
  }

  private @Nullable Writing startNext() throws Exception {
    BlockStore.Unfinished work = released.peek();
    List<StoredBlock> blocks = work == null ? null : blocksOf(work.release());
    if (work == null || blocks == null) {
      return null;
    }
    released.remove();
    WindowMessage.Release release = work.release();
    var collector = shape.collectorOf(release.window());
    collector.merge(release.columns());
    Columns columns = collector.columns();
    var table = new OutputTable(columns.headings(), collector.rows());
    TableEncoder encoder =
        isLate(release)
            ? deadLetters(release.window())
            : destination.open(
                new WindowPart(release.window(), release.part(), release.parts(), table),
                result -> output.collect(new StreamRecord<>(result)));
    var feed =
        new TableFeed(
            blocks, shape.of(release.window()).ordered(), columns, encoder, work.rowsOut());
    boolean unsplit =
        destination.resumes()
            && blocks.stream().mapToLong(block -> block.info().size()).sum() <= UNSPLIT_BYTES;
    current = new Writing(work, encoder, feed, table.columns().size(), unsplit);
    return current;
  }

  /** Null while some are still on their way: the release came by another, shorter one. */
  private @Nullable List<StoredBlock> blocksOf(WindowMessage.Release release) throws Exception {
    List<StoredBlock> blocks = new ArrayList<>();
    for (int i = release.batches().size() - 1; i >= 0; i--) {
      WindowMessage.Batch batch = release.batches().get(i);
      for (int number = batch.blocks() - 1; number >= 0; number--) {
        StoredBlock block = store.find(batch, number);
        if (block == null) {
          return null;
        }
        blocks.add(block);
      }
    }
    Collections.reverse(blocks);
    return blocks;
  }

  private void finish(Writing part) throws Exception {
    current = null;
    IOUtils.closeAll(part.feed(), part.encoder());
    WindowMessage.Release release = part.work().release();
    store.remove(release);
    if (!isLate(release)) {
      written.countRows(part.feed().rows());
    }
    if (release.part() == 0) {
      written.countWindow(part.columns());
    }
  }

  private TableEncoder deadLetters(WindowBounds window) {
    String reason = ClosedWindows.lateReason(window.due());
    return new TableEncoder() {
      @Override
      public void write(Cells row) {
        var json = new ByteWriter();
        row.writeRecord(JsonOutput.PLAIN, json);
        String record = new String(json.buffer(), 0, json.length(), UTF_8);
        errors.report(ErrorReporter.Kind.LATE, () -> reason + ": " + record);
        output.collect(
            DeadLetters.TAG,
            new StreamRecord<>(DeadLetters.of(ErrorReporter.Kind.LATE, reason, label, record)));
      }

      @Override
      public void finish() {}
    };
  }

  private static boolean isLate(WindowMessage.Release release) {
    return release.part() == WindowMessage.Release.LATE;
  }
}
