package io.pplflink.internal.cli.survey;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.Execution;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.runtime.metrics.ErrorCounts;
import io.pplflink.internal.source.RowSource;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Surveys the first records of sources. */
public record Sampler(EmbeddedCluster cluster, Config config) {
  /** How many records are looked at, unless someone asks for more. */
  public static final int USUAL_RECORDS = 10_000;

  // A topic has no end to wait for. Its first record may take as long as a consumer needs to start.
  private static final Duration WAIT_FOR_THE_FIRST = Duration.ofSeconds(20);
  private static final Duration WAIT_FOR_THE_REST = Duration.ofSeconds(3);

  /** What a survey found, and what reading the records ran into. */
  public record Sample(FieldSurvey survey, ErrorCounts errors) {}

  /** Reads until the source ends or the survey is enough, and an endless source only briefly. */
  public Sample read(RowSource whole, Predicate<FieldSurvey> enough) {
    RowSource source = whole.soFar();
    var plan =
        new Plan(
            new Node.Scan(source.using(config.types()), source.name()), false, config.limits());
    Layout layout = plan.layout(plan.last());
    var survey = new FieldSurvey(config.limits().columns());
    try (Execution run = Execution.onOneThreadOrAsJob(plan, cluster)) {
      var done = new AtomicBoolean();
      closeAfter(WAIT_FOR_THE_FIRST, source, run);
      run.forEach(
          row -> {
            if (survey.records() == 0) {
              closeAfter(WAIT_FOR_THE_REST, source, run);
            }
            if (!done.get()) {
              survey.add(layout.fields(row));
              if (enough.test(survey)) {
                done.set(true);
                run.close();
              }
            }
          });
      return new Sample(survey, run.errors());
    }
  }

  /** Whether looking at it is quick, and takes no record away from a query. */
  public static boolean isHarmless(RowSource source) {
    return source.soFar() instanceof RowSource.Local local && local.canBeReadAgain();
  }

  private static void closeAfter(Duration wait, RowSource source, Execution run) {
    if (!source.isBounded()) {
      CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS).execute(run::close);
    }
  }
}
