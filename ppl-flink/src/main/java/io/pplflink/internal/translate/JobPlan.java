package io.pplflink.internal.translate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.sink.Destination;
import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** One query or many, planned up to their sinks. */
public interface JobPlan {
  List<Plan> plans();

  /** Whether some input has no end. */
  boolean isEndless();

  /** Whether it may run as a batch job, if its inputs end. */
  default boolean runsInBatch() {
    return true;
  }

  /** About how many shuffles it has beyond the few of a single query. */
  default long extraShuffles() {
    return 0;
  }

  /** Whether a failure would lose rows without them, even if the sinks wait for no commit. */
  boolean wantsCheckpoints();

  /** Whether the job itself writes to standard output. */
  boolean printsRows();

  /** Sends the records that the job gives up on to a sink; without one they are only counted. */
  void sendDeadLettersTo(SinkSettings sink);

  /**
   * Adds the queries and their sinks to a job.
   *
   * @param idPrefix starts the ids of the operators; each plan in one job needs its own
   */
  void addTo(StreamExecutionEnvironment env, String idPrefix);

  /** Fails, or warns, if an endless job with these destinations takes no checkpoints. */
  static void checkCheckpoints(List<Destination> destinations, StreamExecutionEnvironment env) {
    if (env.getCheckpointConfig().isCheckpointingEnabled()) {
      return;
    }
    for (Destination destination : destinations) {
      if (destination.commits()) {
        throw PplException.semantic(
                destination.describe() + " gets its rows at checkpoints, and the job takes none")
            .withHint("enable checkpointing before adding the sink");
      }
    }
    if (destinations.stream().anyMatch(Destination::wantsCheckpoints)) {
      Notices.warn(
          "the job takes no checkpoints, without which at-least-once delivery can lose rows");
    }
  }
}
