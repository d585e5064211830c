package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Limits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/**
 * Reads its splits a block at a time, on the task's own thread. A read from a regular file is
 * short, and the block is then scanned on the core that fetched it.
 */
final class SplitsReader implements SourceReader<Block, FileSplit> {
  private final SourceReaderContext context;
  private final FileSettings settings;
  private final Limits limits;
  private final Deque<FileSplit> waiting = new ArrayDeque<>();
  private @Nullable Blocks current;
  private CompletableFuture<Void> answered = CompletableFuture.completedFuture(null);
  private boolean noMoreSplits;

  SplitsReader(SourceReaderContext context, FileSettings settings, Limits limits) {
    this.context = context;
    this.settings = settings;
    this.limits = limits;
  }

  @Override
  public void start() {}

  @Override
  public InputStatus pollNext(ReaderOutput<Block> output) {
    if (current == null && waiting.isEmpty()) {
      return noMoreSplits ? InputStatus.END_OF_INPUT : requestSplit();
    }
    FileSplit split = current == null ? waiting.remove() : current.rest();
    try {
      current = current == null ? Blocks.open(split, settings, limits) : current;
      Block block = current.next();
      if (block == null) {
        close();
      } else {
        context
            .metricGroup()
            .getIOMetricGroup()
            .getNumBytesInCounter()
            .inc(block.to() - block.from());
        output.collect(block);
      }
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(split.name(), e), e);
    }
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public List<FileSplit> snapshotState(long checkpoint) {
    return Stream.concat(Stream.ofNullable(current).map(Blocks::rest), waiting.stream()).toList();
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return answered;
  }

  @Override
  public void addSplits(List<FileSplit> splits) {
    waiting.addAll(splits);
    answered.complete(null);
  }

  @Override
  public void notifyNoMoreSplits() {
    noMoreSplits = true;
    answered.complete(null);
  }

  @Override
  public void close() throws IOException {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  private InputStatus requestSplit() {
    if (answered.isDone()) {
      answered = new CompletableFuture<>();
      context.sendSplitRequest();
    }
    return InputStatus.NOTHING_AVAILABLE;
  }
}
