package io.pplflink.internal.kafka.source;

import java.util.ArrayDeque;

/**
 * Counts the messages of a partition that are later in event time than the slowest partition.
 * Alignment limits these, and not the time between the two: what waits in state is records, and a
 * limit in time would make a sparse backlog of weeks crawl.
 */
final class ReadAhead {
  private record Stretch(long time, int messages) {}

  private final ArrayDeque<Stretch> stretches = new ArrayDeque<>();
  private long messages;

  /** So many messages have brought the partition to this time. */
  void add(long time, int count) {
    if (count > 0) {
      stretches.add(new Stretch(time, count));
      messages += count;
    }
  }

  long beyond(long slowest) {
    while (!stretches.isEmpty() && stretches.getFirst().time <= slowest) {
      messages -= stretches.removeFirst().messages;
    }
    return messages;
  }
}
