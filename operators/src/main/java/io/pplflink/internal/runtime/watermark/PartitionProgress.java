package io.pplflink.internal.runtime.watermark;

import java.io.Serializable;
import java.time.Duration;

/**
 * How far in event time a partition is taken to be.
 *
 * @param lateness how far a record may be behind the latest of its partition
 * @param idle how long a partition may be silent before windows stop waiting for it; zero for ever
 * @param maxFuture how far ahead of the clock a jump in time is still believed
 */
public record PartitionProgress(Duration lateness, Duration idle, Duration maxFuture)
    implements Serializable {
  public static final PartitionProgress DEFAULT =
      new PartitionProgress(Duration.ofSeconds(5), Duration.ofSeconds(15), Duration.ofMinutes(10));
}
