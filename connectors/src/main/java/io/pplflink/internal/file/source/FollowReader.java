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

/** Polls the files on the task's own thread, and says so when they are all silent. */
final class FollowReader implements SourceReader<FollowedBlock, FollowPositions> {
  private final SourceReaderContext context;
  private final Function<FollowPositions, Followers> opener;
  private @Nullable Followers followers;
  private CompletableFuture<Void> available = new CompletableFuture<>();

  FollowReader(SourceReaderContext context, Function<FollowPositions, Followers> opener) {
    this.context = context;
    this.opener = opener;
  }

  @Override
  public void start() {
    if (followers == null) {
      context.sendSplitRequest();
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<FollowedBlock> output) {
    if (followers == null || !available.isDone()) {
      return InputStatus.NOTHING_AVAILABLE;
    }
    FollowedBlock next = followers.next();
    if (next == null) {
      output.collect(FollowedBlock.SILENCE);
      available =
          new CompletableFuture<Void>()
              .completeOnTimeout(null, Follower.PAUSE.toMillis(), TimeUnit.MILLISECONDS);
      return InputStatus.NOTHING_AVAILABLE;
    }
    Block block = next.block();
    context.metricGroup().getIOMetricGroup().getNumBytesInCounter().inc(block.to() - block.from());
    output.collect(next);
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public List<FollowPositions> snapshotState(long checkpoint) {
    return followers == null ? List.of() : List.of(followers.positions());
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return available;
  }

  @Override
  public void addSplits(List<FollowPositions> positions) {
    followers = opener.apply(positions.get(0));
    available.complete(null);
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void close() throws IOException {
    if (followers != null) {
      followers.close();
    }
  }
}
