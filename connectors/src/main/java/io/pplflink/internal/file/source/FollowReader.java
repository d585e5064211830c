package io.pplflink.internal.file.source;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/** Polls a follower on the task's own thread, and gives {@link Block#NONE} when it has nothing. */
final class FollowReader implements SourceReader<Block, FilePosition> {
  private final SourceReaderContext context;
  private final Function<FilePosition, Follower> opener;
  private @Nullable Follower follower;
  private CompletableFuture<Void> available = new CompletableFuture<>();

  FollowReader(SourceReaderContext context, Function<FilePosition, Follower> opener) {
    this.context = context;
    this.opener = opener;
  }

  @Override
  public void start() {
    if (follower == null) {
      context.sendSplitRequest();
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Block> output) {
    if (follower == null || !available.isDone()) {
      return InputStatus.NOTHING_AVAILABLE;
    }
    Block block = follower.next();
    if (block == null) {
      output.collect(Block.NONE);
      available =
          new CompletableFuture<Void>()
              .completeOnTimeout(null, Follower.PAUSE.toMillis(), TimeUnit.MILLISECONDS);
      return InputStatus.NOTHING_AVAILABLE;
    }
    context.metricGroup().getIOMetricGroup().getNumBytesInCounter().inc(block.to() - block.from());
    output.collect(block);
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public List<FilePosition> snapshotState(long checkpoint) {
    return follower == null ? List.of() : List.of(follower.filePosition());
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return available;
  }

  @Override
  public void addSplits(List<FilePosition> filePositions) {
    follower = opener.apply(filePositions.get(0));
    available.complete(null);
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void close() throws IOException {
    if (follower != null) {
      follower.close();
    }
  }
}
