package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.RowType;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Locale;
import org.apache.flink.util.OutputTag;

/**
 * An operator that rows go to next. Each is fed by a side output.
 *
 * @param level how many shuffles the rows have behind them; 0 for all but the first four kinds
 * @param name the sink, or for {@link Kind#SCAN} the query and which of its scans
 */
public record Target(Kind kind, int level, String name)
    implements Comparable<Target>, Serializable {
  /** Rows pass the kinds after the first four in this order. */
  public enum Kind {
    AGGREGATE,
    /** Groups that are worked on when their window or the input ends. */
    GROUPS,
    /** Groups that never end. */
    RUNNING,
    /** Aggregates whose groups never end. */
    CHANGELOG,
    /** Gathers windows for a sink that takes rows one by one. */
    WHOLE_WINDOWS,
    /** A sink's own gathering of windows. */
    WINDOWS,
    ROWS,
    /** The operators that one query has for itself. */
    SCAN
  }

  public static Target named(Kind kind, String name) {
    return new Target(kind, 0, name);
  }

  public static Target shuffle(Kind kind, int level) {
    return new Target(kind, level, "");
  }

  /** A part of the ids of its operators, which savepoints hold. */
  public String id() {
    String role = kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return role + "-" + (name.isEmpty() ? Integer.toString(level + 1) : name);
  }

  public OutputTag<Row> tag() {
    return new OutputTag<>(id(), RowType.INSTANCE);
  }

  /** Rows only ever go on to a later target. */
  @Override
  public int compareTo(Target other) {
    return Comparator.comparing((Target target) -> !target.name.isEmpty())
        .thenComparing(Target::level)
        .thenComparing(Target::kind)
        .thenComparing(Target::name)
        .compare(this, other);
  }
}
