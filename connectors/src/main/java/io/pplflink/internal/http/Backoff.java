package io.pplflink.internal.http;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between the tries of one batch, which double until patience runs out. */
public final class Backoff {
  private static final Duration FIRST = Duration.ofMillis(200);
  private static final Duration LONGEST = Duration.ofSeconds(15);
  private static final Duration LONGEST_ASKED = Duration.ofHours(1);

  /** Lets tests see the pauses without taking them. */
  public interface Sleeper {
    Sleeper REAL = pause -> Thread.sleep(pause.toMillis());

    void sleep(Duration pause) throws InterruptedException;
  }

  private final Endpoint endpoint;
  private final Sleeper sleeper;
  private final Instant start = Instant.now();
  private Duration next = FIRST;

  Backoff(Endpoint endpoint, Sleeper sleeper) {
    this.endpoint = endpoint;
    this.sleeper = sleeper;
  }

  /**
   * Waits before the next try, at least as long as the server has asked.
   *
   * @throws IOException if the batch has been tried for long enough
   */
  public void pause(String cause, Duration asked) throws IOException, InterruptedException {
    if (Duration.between(start, Instant.now()).compareTo(endpoint.retryFor()) >= 0) {
      throw new IOException(endpoint + " is unavailable: " + cause);
    }
    // At random in the upper half, so that tasks do not all come back together.
    Duration own = next.minusMillis(ThreadLocalRandom.current().nextLong(next.toMillis() / 2));
    sleeper.sleep(Collections.max(List.of(own, Collections.min(List.of(asked, LONGEST_ASKED)))));
    next = Collections.min(List.of(next.multipliedBy(2), LONGEST));
  }

  /**
   * The wait that a Retry-After header asks for, in seconds or as a date; zero if it is neither.
   */
  static Duration retryAfter(String header, Instant now) {
    if (header.matches("\\d{1,18}")) {
      return Duration.ofSeconds(Long.parseLong(header));
    }
    try {
      return Duration.between(
          now, ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }
}
