package io.pplflink.internal.translate;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.output.window.WindowGathering;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.window.SavedWindows;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.unstable.JobOperators;
import io.pplflink.internal.unstable.SavedOperator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a query from resuming with state that it would misread.
 *
 * <p>Each operator with keyed state gets its {@link StateMeaning} into its uid, so Flink refuses or
 * drops such state by its own rules. Flink names only a hash, so the savepoint is read here first,
 * to say what changed. Release 0.1.0 saved under the bare ids: that state is taken over unless its
 * contents show other windows.
 */
public final class SavepointGuard {
  private static final Pattern OUR_STEP =
      Pattern.compile("(?s)(source|sink|aggregate|groups|sessions|changes|windows)-.*");

  private static final String ROWS_OF_SINK = "/input 0";
  private static final Pattern RELEASED_SINK =
      Pattern.compile("(windows-\\p{XDigit}+)(" + ROWS_OF_SINK + ")?");

  private final String prefix;
  private final JobOperators operators;
  private final Map<String, KeyedStep> steps = new LinkedHashMap<>();
  private final Set<String> changes = new LinkedHashSet<>();
  private final Set<String> outdated = new LinkedHashSet<>();

  /**
   * @param closes whether it closes groups by the watermarks of an endless input
   * @param hasValues whether its keys are more than their windows
   */
  private record KeyedStep(
      StateMeaning meaning, @Nullable Windows windows, boolean closes, boolean hasValues) {}

  private SavepointGuard(Plan plan, StreamExecutionEnvironment env, String idPrefix) {
    prefix = idPrefix + "/";
    operators = new JobOperators(env);
    var names = new OperatorNames(plan, idPrefix);
    for (Node node : plan.nodes()) {
      List<GroupKey> keys = StateMeaning.keysOf(node);
      if (!keys.isEmpty() || node instanceof Node.Sessions) {
        Windows windows = StateMeaning.windowsOf(node);
        boolean closes = !node.flow().isBounded() && (windows != null || isIntervalJoin(node));
        steps.put(
            names.of(node).id(),
            new KeyedStep(
                StateMeaning.of(plan, node),
                keys.isEmpty() ? null : windows,
                closes,
                keys.stream().anyMatch(key -> !key.values().isEmpty())));
      }
    }
    Flow result = plan.last().flow();
    operators.uids().stream()
        .filter(id -> id.startsWith(prefix + "windows-"))
        .forEach(
            id ->
                steps.put(
                    id,
                    new KeyedStep(
                        StateMeaning.ofResult(plan),
                        result.windows(),
                        !result.isBounded(),
                        false)));
    steps.keySet().retainAll(operators.uids());
  }

  /**
   * To be called once all the operators of a plan, its sink included, are in the job.
   *
   * @throws PplException if the job is to resume from state that does not fit it
   */
  public static void protect(Plan plan, StreamExecutionEnvironment env, String idPrefix) {
    protect(plan, env, idPrefix, "");
  }

  /** The same for one of several queries. {@code whose} comes before the list of its changes. */
  public static void protect(
      Plan plan, StreamExecutionEnvironment env, String idPrefix, String whose) {
    if (!JobOptions.isBatch(env)) {
      var guard = new SavepointGuard(plan, env, idPrefix);
      ReadableConfig settings = env.getConfiguration();
      settings
          .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
          .ifPresent(
              path ->
                  guard.check(
                      path,
                      settings.get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE),
                      whose));
      guard.rename();
    }
  }

  private void check(String path, boolean mayDrop, String whose) {
    try {
      List<SavedOperator> saved =
          SavedOperator.in(path).stream()
              .filter(operator -> isOurs(operator.uid()))
              .sorted(Comparator.comparing(SavedOperator::uid))
              .toList();
      boolean hadSessions =
          saved.stream().anyMatch(operator -> operator.uid().startsWith(prefix + "sessions-"));
      for (SavedOperator operator : saved) {
        refuseReleasedRowsInFlight(path, operator);
        compare(operator, hadSessions);
      }
    } catch (IOException e) {
      // The cluster may reach what this process cannot, and reports a path that is wrong.
      Notices.warn("cannot compare " + path + " with the query: " + e.getMessage());
    }
    if (changes.isEmpty()) {
      return;
    }
    String what = whose + String.join("; ", changes);
    if (!mayDrop) {
      throw PplException.semantic("the state in " + path + " does not fit this job: " + what)
          .withHint(
              "undo the change, or start afresh with an empty checkpoint folder; "
                  + StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE.key()
                  + "=true drops that state and keeps the rest");
    }
    Notices.warn("state is dropped, so the windows that were open are incomplete: " + what);
  }

  /** Release 0.1.0 sent a sink its rows one by one, in bytes that today's sink would misread. */
  private void refuseReleasedRowsInFlight(String path, SavedOperator saved) {
    Matcher sink = RELEASED_SINK.matcher(saved.uid().substring(prefix.length()));
    if (sink.matches()
        && saved.hasRecordsInFlight()
        && !operators.uids().contains(prefix + sink.group(1) + ROWS_OF_SINK)) {
      throw PplException.semantic(
              path
                  + " is an unaligned checkpoint of version 0.1.0, with rows on their way to the sink, which this version cannot read")
          .withHint("resume the job with 0.1.0, stop it with a savepoint, and upgrade from that");
    }
  }

  private void compare(SavedOperator saved, boolean hadSessions) throws IOException {
    String id = StateMeaning.idIn(saved.uid());
    StateMeaning was = StateMeaning.in(saved.uid());
    KeyedStep step = steps.get(id);
    if (step == null) {
      if (id.contains("/" + WindowGathering.WRITERS) && steps.containsKey(parentOf(id))) {
        changes.add(
            "the sink's layout has changed, or whether its parts are sorted, or whether they are plain JSON Lines in a local folder");
      } else if (operators.uids().stream()
          .noneMatch(uid -> isPartOf(id, uid) || isPartOf(uid, id))) {
        changes.addAll(whyUnclaimed(saved, id, was));
      }
    } else if (!was.aspects().isEmpty()) {
      changes.addAll(step.meaning().changesSince(was));
    } else {
      otherWindows(saved, step, hadSessions)
          .ifPresent(
              found -> {
                outdated.add(id);
                Windows windows = step.windows();
                changes.add(
                    "it holds "
                        + found
                        + ", and the window is now "
                        + (windows == null ? "none" : "'" + StateMeaning.words(windows) + "'"));
              });
    }
  }

  /** What the contents of state with no recorded meaning show. */
  private static Optional<String> otherWindows(
      SavedOperator saved, KeyedStep step, boolean hadSessions) throws IOException {
    Windows windows = step.windows();
    if (SavedWindows.closesGroups(saved) != step.closes()) {
      return Optional.of(step.closes() ? "groups with no window" : "groups in windows");
    } else if (windows == null) {
      return Optional.empty();
    } else if (windows instanceof Windows.Session && !hadSessions) {
      return Optional.of("windows that are no sessions");
    } else if (!saved.showsKeys()) {
      Notices.warn(
          "the checkpoint is from a release that did not record its windows, so they are taken to be '"
              + StateMeaning.words(windows)
              + "'");
      return Optional.empty();
    }
    return SavedWindows.otherThan(windows, saved, step.hasValues());
  }

  /** An id ends in a digest of the step's command and of the fields of its rows. */
  private List<String> whyUnclaimed(SavedOperator saved, String id, StateMeaning was) {
    String place = id.substring(0, id.lastIndexOf('-') + 1);
    Optional<String> successor =
        steps.keySet().stream()
            .filter(other -> other.startsWith(place) && other.indexOf('/', place.length()) < 0)
            .findFirst();
    if (successor.isEmpty()) {
      return List.of("it has state of '" + saved.name() + "', which this job lacks");
    }
    String name = operators.name(successor.get());
    List<String> found = new ArrayList<>();
    if (!was.aspects().isEmpty()) {
      found.addAll(requireNonNull(steps.get(successor.get())).meaning().changesSince(was));
    } else if (!id.startsWith(prefix + "windows-") && !name.equals(saved.name())) {
      found.add("the command was '" + saved.name() + "' and is now '" + name + "'");
    }
    if (found.isEmpty()) {
      found.add(
          id.startsWith(prefix + "windows-")
              ? "the rows that wait in the sink have other fields"
              : "the rows that wait in '" + name + "' have other fields");
    }
    return found;
  }

  private void rename() {
    steps.forEach(
        (id, step) -> {
          operators.rename(id, step.meaning().uid(id));
          if (!outdated.contains(id)) {
            operators.keepFormerState(id);
          }
        });
  }

  private boolean isOurs(String uid) {
    return uid.startsWith(prefix) && OUR_STEP.matcher(uid.substring(prefix.length())).matches();
  }

  private static String parentOf(String id) {
    return id.substring(0, id.lastIndexOf('/'));
  }

  /** Flink derives the uids of a sink's operators from that of the sink. */
  private static boolean isPartOf(String uid, String step) {
    return uid.equals(step) || uid.startsWith(step + "/") || uid.startsWith(step + ":");
  }

  private static boolean isIntervalJoin(Node node) {
    return node instanceof Node.Groups groups
        && groups.logic() instanceof JoinLogic join
        && join.within() != null;
  }
}
