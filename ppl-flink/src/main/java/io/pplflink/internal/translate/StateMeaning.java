package io.pplflink.internal.translate;

import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.group.GroupKey;
import io.pplflink.internal.step.join.JoinLogic;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.value.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the state of a step stands for, in words. They become a part of its operator's uid, so that
 * Flink itself keeps the state from a step for which it would mean something else. Savepoints hold
 * these words: they must not change between releases.
 *
 * @param aspects such as {@code window} and {@code 1m}
 */
record StateMeaning(Map<String, String> aspects) {
  private static final String WINDOW = "window";
  private static final String NONE = "none";
  private static final int LONGEST_VALUE = 1000;

  /** That of an aggregate, of groups or of sessions. */
  static StateMeaning of(Plan plan, Node node) {
    Map<String, String> aspects = new LinkedHashMap<>();
    Windows windows = windowsOf(node);
    boolean timed = windows != null;
    if (windows != null) {
      aspects.put(WINDOW, words(windows));
    }
    if (node instanceof Node.Aggregate aggregate) {
      aspects.put("command", new CommandText(aggregate.text()).toString());
      timed |= aggregate.aggregation().needs().time();
    } else if (node instanceof Node.Groups groups) {
      aspects.put("command", new CommandText(groups.text()).toString());
      timed |= groups.logic().needs(Requirement.NONE).stream().anyMatch(Requirement::time);
    }
    if (timed) {
      addTime(plan, node, aspects);
    }
    List<GroupKey> keys = keysOf(node);
    aspects.put("definition of the keys", String.join(" | ", KeyLineage.of(plan, node, keys)));
    aspects.put(
        "type of the keys",
        keys.stream()
            .limit(1)
            .flatMap(key -> key.types().stream())
            .map(Type::label)
            .collect(Collectors.joining(", ")));
    return of(aspects);
  }

  /** That of the rows which wait in a sink for their window. */
  static StateMeaning ofResult(Plan plan) {
    Map<String, String> aspects = new LinkedHashMap<>();
    Windows windows = plan.last().flow().windows();
    aspects.put(WINDOW, windows == null ? NONE : words(windows));
    if (windows != null) {
      addTime(plan, plan.last(), aspects);
    }
    return of(aspects);
  }

  /** What a uid holds after its first line; release 0.1.0 wrote nothing there. */
  static StateMeaning in(String uid) {
    Map<String, String> aspects = new LinkedHashMap<>();
    uid.lines()
        .skip(1)
        .map(line -> line.split(": ", 2))
        .forEach(parts -> aspects.put(parts[0], parts[parts.length - 1]));
    return new StateMeaning(aspects);
  }

  static String idIn(String uid) {
    return uid.lines().findFirst().orElse("");
  }

  static List<GroupKey> keysOf(Node node) {
    if (node instanceof Node.Aggregate aggregate) {
      return List.of(aggregate.aggregation().key());
    }
    return node instanceof Node.Groups groups ? groups.keys() : List.of();
  }

  /** The windows that keep the node's groups apart. */
  static @Nullable Windows windowsOf(Node node) {
    return keysOf(node).stream().allMatch(GroupKey::byWindow)
        ? node.inputs().stream()
            .map(input -> input.flow().windows())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null)
        : null;
  }

  static String words(Windows windows) {
    if (windows instanceof Windows.Fixed fixed) {
      return length(fixed.size())
          + (fixed.slide() == fixed.size() ? "" : " slide=" + length(fixed.slide()));
    } else if (windows instanceof Windows.Calendar calendar) {
      Interval span = calendar.length();
      return span.months() != 0
          ? span.months() + "M"
          : span.unit() == Interval.Unit.WEEK ? span.amount() + "w" : length(span.micros() / 1000);
    }
    return "gap=" + length(((Windows.Session) windows).gap());
  }

  String uid(String id) {
    var uid = new StringBuilder(id);
    aspects.forEach((aspect, value) -> uid.append('\n').append(aspect).append(": ").append(value));
    return uid.toString();
  }

  /** A phrase for each aspect that is not as it was. */
  List<String> changesSince(StateMeaning saved) {
    Set<String> all = new LinkedHashSet<>(aspects.keySet());
    all.addAll(saved.aspects.keySet());
    List<String> changes = new ArrayList<>();
    for (String aspect : all) {
      String was = saved.aspects.get(aspect);
      String now = aspects.get(aspect);
      // Time comes and goes with the window, which says enough.
      boolean implied = aspect.startsWith("time ") && (was == null || now == null);
      if (!implied && !Objects.equals(was, now)) {
        changes.add("the " + aspect + " was " + quoted(was) + " and is now " + quoted(now));
      }
    }
    return changes;
  }

  private static String quoted(@Nullable String value) {
    return value == null || value.equals(NONE) ? NONE : "'" + value + "'";
  }

  private static StateMeaning of(Map<String, String> aspects) {
    aspects.values().removeIf(String::isEmpty);
    // A uid has a line for each aspect, and must fit 64 KiB.
    aspects.replaceAll(
        (aspect, value) ->
            (value.length() <= LONGEST_VALUE
                    ? value
                    : value.substring(0, LONGEST_VALUE) + "... " + OperatorNames.digest(value))
                .replace("\n", "\\n")
                .replace("\r", "\\r"));
    return new StateMeaning(aspects);
  }

  /** The time of the rows is that of their sources, but not of a table that they only look up. */
  private static void addTime(Plan plan, Node node, Map<String, String> aspects) {
    Set<String> fields = new TreeSet<>();
    Set<String> zones = new TreeSet<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (var waiting = new ArrayDeque<>(List.of(node)); !waiting.isEmpty(); ) {
      Node next = waiting.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof Node.Apply apply && apply.step() instanceof SupplyTime supplied) {
        GroupKey time = GroupKey.of(List.of(supplied.time()), false);
        fields.add(String.join(" | ", KeyLineage.of(plan, next, List.of(time))));
      }
      if (next instanceof Node.Scan scan) {
        fields.add(String.join(" or ", scan.source().timeFields()));
        zones.add(scan.source().timeZone().normalized().getId().replaceAll("^Z$", "UTC"));
      } else if (next instanceof Node.Groups groups
          && groups.logic() instanceof JoinLogic join
          && join.within() == null
          && !groups.keys().get(0).byWindow()) {
        waiting.add(groups.inputs().get(JoinLogic.LEFT));
      } else {
        waiting.addAll(next.inputs());
      }
    }
    aspects.put("time field", String.join(", ", fields));
    aspects.put("time zone", String.join(", ", zones));
  }

  private static String length(long millis) {
    long[] units = {86_400_000, 3_600_000, 60_000, 1000};
    for (int i = 0; i < units.length; i++) {
      if (millis % units[i] == 0) {
        return millis / units[i] + "dhms".substring(i, i + 1);
      }
    }
    return millis + "ms";
  }
}
