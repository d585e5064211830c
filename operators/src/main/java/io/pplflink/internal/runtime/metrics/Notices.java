package io.pplflink.internal.runtime.metrics;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * What whoever is on call must hear although the job goes on. The {@code ppl} command prints it as
 * a warning; anywhere else it is in the log of the process that noticed.
 */
public final class Notices {
  public static final String LOGGER = "io.pplflink.notice";

  private static final List<Consumer<String>> READERS = new CopyOnWriteArrayList<>();

  private Notices() {}

  /** One line that names the cause, and holds no secret. */
  public static void warn(String message) {
    if (READERS.isEmpty()) {
      LoggerFactory.getLogger(LOGGER).warn(message);
    }
    READERS.forEach(reader -> reader.accept(message));
  }

  /** Does some work, during which the notices of this process go to a reader and not the log. */
  public static <T> T sendingTo(Consumer<String> reader, Supplier<T> work) {
    try (Subscription unused = subscribe(reader)) {
      return work.get();
    }
  }

  /** Sends the notices of this process to a reader and not the log, until the result is closed. */
  public static Subscription subscribe(Consumer<String> reader) {
    READERS.add(reader);
    return () -> READERS.remove(reader);
  }

  /** A reader's hold on the notices. */
  public interface Subscription extends AutoCloseable {
    @Override
    void close();
  }
}
