package io.pplflink.internal.cli.console;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * Catches Ctrl-C and SIGTERM for a while. A shutdown hook would not do: Flink's own hooks delete
 * its working files while ours would still be taking a savepoint.
 */
public final class Interrupts implements AutoCloseable {

  private final Map<String, @Nullable Object> before = new HashMap<>();
  private final CompletableFuture<Boolean> caught = new CompletableFuture<>();

  /** A second signal ends the process at once. */
  public Interrupts() {
    for (String signal : List.of("INT", "TERM")) {
      before.put(
          signal,
          Signals.register(
              signal,
              () -> {
                if (!caught.complete(true)) {
                  Runtime.getRuntime().halt(ExitStatus.INTERRUPTED);
                }
              }));
    }
  }

  public CompletableFuture<Boolean> caught() {
    return caught;
  }

  @Override
  public void close() {
    before.forEach(Signals::unregister);
  }
}
