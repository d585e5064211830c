package io.pplflink.internal.cli.console;

import io.pplflink.internal.file.source.BytesRead;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shows on a terminal how much of its files a slow query has read, and leaves no trace. */
public final class ProgressBar implements AutoCloseable {
  private static final Duration QUIET_AT_FIRST = Duration.ofSeconds(1);
  private static final Duration PERIOD = Duration.ofMillis(200);
  private static final String CLEAR_LINE = "\r\033[K";
  private static final int CELLS = 24;
  private static final double BYTES_PER_MEGABYTE = 1e6;

  private final PrintWriter terminal;
  private final long total;
  private final LongSupplier read;
  private boolean drawn;
  private boolean closed;

  public ProgressBar(Writer terminal, long total, LongSupplier read) {
    this.terminal = new PrintWriter(terminal);
    this.total = total;
    this.read = read;
  }

  /**
   * A bar for a plan that is about to run. It stays hidden where it would get in the way.
   *
   * @param printsRows whether rows go to standard output meanwhile
   */
  public static ProgressBar of(Plan plan, Streams streams, boolean printsRows) {
    return of(List.of(plan), streams, printsRows);
  }

  /** The same for one plan, or for several that read each source once. */
  public static ProgressBar of(List<Plan> plans, Streams streams, boolean printsRows) {
    // What goes into a pipe usually comes out on the same terminal.
    boolean wanted =
        streams.errIsTerminal()
            && plans.stream().allMatch(plan -> plan.last().flow().isBounded())
            && (!printsRows || Files.isRegularFile(Path.of("/dev/stdout")));
    long before = BytesRead.total();
    var bar =
        new ProgressBar(
            streams.rawErr(), wanted ? bytesOf(plans) : 0, () -> BytesRead.total() - before);
    if (bar.total > 0) {
      bar.drawAfter(QUIET_AT_FIRST);
    }
    return bar;
  }

  public synchronized void draw() {
    long done = Math.min(read.getAsLong(), total);
    int filled = (int) (CELLS * done / total);
    terminal
        .format(
            Locale.ROOT,
            "%s%s%s %3d%% of %,.1f MB",
            CLEAR_LINE,
            "█".repeat(filled),
            "░".repeat(CELLS - filled),
            100 * done / total,
            total / BYTES_PER_MEGABYTE)
        .flush();
    drawn = true;
  }

  @Override
  public synchronized void close() {
    if (drawn && !closed) {
      terminal.append(CLEAR_LINE).flush();
    }
    closed = true;
  }

  private static long bytesOf(List<Plan> plans) {
    Set<String> seen = new HashSet<>();
    return plans.stream()
        .flatMap(plan -> plan.nodes().stream())
        .mapToLong(
            node ->
                node instanceof Node.Scan scan
                        && scan.source() instanceof FileSource files
                        && (seen.add(files.name()) || plans.size() == 1)
                    ? files.size()
                    : 0)
        .sum();
  }

  private void drawAfter(Duration wait) {
    CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS)
        .execute(this::drawUntilClosed);
  }

  private synchronized void drawUntilClosed() {
    if (!closed) {
      draw();
      drawAfter(PERIOD);
    }
  }
}
