package io.pplflink.internal.file.source;

import java.util.Deque;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/** Hands out one split at a time, so that a reader that is fast takes more of them. */
record SplitQueue<S extends SourceSplit>(SplitEnumeratorContext<S> context, Deque<S> unassigned)
    implements SplitEnumerator<S, List<S>> {
  @Override
  public void start() {}

  @Override
  public void addReader(int subtask) {}

  @Override
  public void handleSplitRequest(int subtask, @Nullable String host) {
    if (!context.registeredReaders().containsKey(subtask)) {
      return;
    }
    if (unassigned.isEmpty()) {
      context.signalNoMoreSplits(subtask);
    } else {
      context.assignSplit(unassigned.remove(), subtask);
    }
  }

  @Override
  public void addSplitsBack(List<S> splits, int subtask) {
    unassigned.addAll(splits);
  }

  @Override
  public List<S> snapshotState(long checkpoint) {
    return List.copyOf(unassigned);
  }

  @Override
  public void close() {}
}
