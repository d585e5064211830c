package io.pplflink.internal.explorer.search;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.ErrorSummary;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.output.text.Utf8Writer;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.translate.SinkPlan;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** A whole result in a temporary file, so that a failure can still be answered with its status. */
public final class ResultFile implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(250);

  private final Path path;
  private boolean cut;
  private List<String> problems = List.of();

  public ResultFile() throws IOException {
    path = Files.createTempFile("ppl-ui", ".result");
  }

  /**
   * Runs the search into the file, and gives up with an {@link IOException} once it is {@code
   * unwanted}.
   */
  public void fill(
      PreparedSearch search,
      EmbeddedCluster cluster,
      OutputStyle style,
      int mostRows,
      BooleanSupplier unwanted)
      throws IOException, InterruptedException {
    if (search.isLive()) {
      throw PplException.semantic(
          "an answer needs the end of its input, and "
              + search.result().flow().endless()
              + " has none");
    }
    Plan plan = search.resultPlan();
    var rows = new AtomicLong();
    try (Writer out = new Utf8Writer(Files.newOutputStream(path));
        var table = new TableWriter(SinkPlan.expansion(plan, false), style, out);
        BackgroundRun run =
            BackgroundRun.start(
                () -> Execution.of(plan, cluster),
                row -> {
                  if (rows.incrementAndGet() <= mostRows) {
                    table.accept(row);
                  }
                },
                () -> rows.get() > mostRows)) {
      while (!run.await(TICK)) {
        if (unwanted.getAsBoolean()) {
          throw new IOException("the client has gone");
        }
      }
      table.finish();
      out.flush();
      cut = rows.get() > mostRows;
      problems = ErrorSummary.lines(run.errors());
    }
  }

  public Path path() {
    return path;
  }

  /** Whether the result has more rows than the file. */
  public boolean isCut() {
    return cut;
  }

  /** A line for each kind of record or value that the query could not use. */
  public List<String> problems() {
    return problems;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
