package io.pplflink.internal.execution;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.unstable.FailureHistory.Failure;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Tells of a job's restarts without flooding the reader, and sees when they lead nowhere. */
final class Restarts {
  private static final int MOST_REPEATS = 5;
  private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);

  /** A job that has run for this long has healed. Flink waits at most a minute to restart. */
  private static final Duration HEALED = Duration.ofMinutes(5);

  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final int LINES_PER_MINUTE = 5;

  private final Consumer<String> warn;
  private final Deque<Told> told = new ArrayDeque<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private Instant latest = Instant.EPOCH;
  private Instant failingSince = Instant.EPOCH;
  private int count;

  private record Told(Instant time, String kind) {}

  Restarts(Consumer<String> warn) {
    this.warn = warn;
  }

  int count() {
    return count;
  }

  /** Takes failures in their order, each any number of times. Gives why to end the job, if so. */
  Optional<PplException> see(Failure failure) {
    Instant time = failure.time();
    if (!time.isAfter(latest)) {
      return Optional.empty();
    } else if (time.isAfter(latest.plus(HEALED))) {
      failingSince = time;
      repeats.clear();
    }
    latest = time;
    count++;
    FailureCause cause = FailureCause.of(failure.stackTrace());
    tell(time, cause);
    if (!cause.isOutage() && repeats.merge(cause.kind(), 1, Integer::sum) >= MOST_REPEATS) {
      return giveUp("has failed " + MOST_REPEATS + " times in the same way", cause);
    }
    return time.isAfter(failingSince.plus(LONGEST_OUTAGE))
        ? giveUp("has been failing for an hour", cause)
        : Optional.empty();
  }

  private void tell(Instant time, FailureCause cause) {
    String kind = cause.kind();
    told.removeIf(line -> !line.time().plus(MINUTE).isAfter(time));
    if (told.size() < LINES_PER_MINUTE
        && told.stream().noneMatch(line -> line.kind().equals(kind))) {
      told.add(new Told(time, kind));
      warn.accept("restart " + count + " of the job: " + cause.words());
    }
  }

  private static Optional<PplException> giveUp(String why, FailureCause cause) {
    return Optional.of(
        PplException.runtime("the job " + why + ": " + cause.words(), null)
            .withHint("mend that and start it again; it resumes from its last checkpoint"));
  }
}
