package io.pplflink.internal.translate.queryset;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.unstable.JobOperators;
import io.pplflink.internal.unstable.SavedOperator;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Lets a job resume although some of its operators have gone with the queries that used them.
 * Flink's switch for that drops any state, so it is set only once the savepoint has been looked at.
 */
final class RemovedQueries {
  private RemovedQueries() {}

  /**
   * To be called once all operators are in the job.
   *
   * @throws PplException if the state of queries that remain would be dropped too
   */
  static void allowDropping(StreamExecutionEnvironment env, String prefix) {
    ReadableConfig settings = env.getConfiguration();
    String path = settings.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).orElse(null);
    if (path == null || settings.get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE)) {
      return;
    }
    List<SavedOperator> saved;
    try {
      saved = SavedOperator.in(path);
    } catch (IOException e) {
      // The cluster may reach what this process cannot, and reports a path that is wrong.
      Notices.warn("cannot compare " + path + " with the queries: " + e.getMessage());
      return;
    }
    if (saved.stream().allMatch(operator -> operator.uid().isEmpty())) {
      return;
    } else if (saved.stream().noneMatch(operator -> operator.uid().startsWith(prefix + "/"))) {
      throw refusal(path, "it is that of a single query");
    }
    Set<String> uids = new JobOperators(env).uids();
    Set<String> dropped = new TreeSet<>();
    for (SavedOperator operator : saved) {
      String id = operator.uid().lines().findFirst().orElse("");
      // Flink puts words of its own before the uid of a sink's committer.
      if (!id.startsWith(prefix + "/") || uids.contains(id)) {
        continue;
      }
      int writers = id.indexOf("/" + WindowGathering.WRITERS);
      if (writers >= 0 && uids.contains(id.substring(0, writers))) {
        throw refusal(path, "the layout of a sink has changed");
      }
      dropped.add(operator.name());
    }
    if (!dropped.isEmpty()) {
      Notices.warn(
          "no query uses these operators any more, and their state is dropped: "
              + String.join("; ", dropped));
    }
    env.configure(
        new Configuration().set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true));
  }

  private static PplException refusal(String path, String reason) {
    return PplException.semantic("the state in " + path + " does not fit this job: " + reason)
        .withHint(
            "undo the change, or start afresh with an empty checkpoint folder; "
                + StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE.key()
                + "=true drops that state and keeps the rest");
  }
}
