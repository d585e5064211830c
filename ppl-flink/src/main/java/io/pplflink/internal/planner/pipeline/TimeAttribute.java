package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.Constant;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.step.window.AssignWindows;
import io.pplflink.internal.step.window.RowTime;
import io.pplflink.internal.step.window.SupplyTime;
import io.pplflink.internal.step.window.Windows;
import io.pplflink.internal.value.Times;
import java.util.List;
import java.util.Optional;

/**
 * Where a command finds each row's time.
 *
 * @param field the value to read as a time
 * @param eventTimeFirst whether the field only stands in for a missing event time
 * @param followsWatermarks whether it is the time by which a stream's windows close
 */
public record TimeAttribute(Expr field, boolean eventTimeFirst, boolean followsWatermarks) {
  /** The source's time, unless the query has made a {@code @timestamp} of its own. */
  public static TimeAttribute of(PipelineBuilder rows) {
    List<String> timeFields = rows.requireFinalRows().flow().timeFields();
    boolean hasTimestamp = rows.schema().mayHave(PipelineBuilder.TIMESTAMP);
    if (hasTimestamp && (rows.scope().ownTimestamp() || timeFields.isEmpty())) {
      return of(rows, rows.read(PipelineBuilder.TIMESTAMP));
    } else if (timeFields.isEmpty()) {
      throw rows.mistake("these rows have no time")
          .withHint(
              "aggregate within a window or by a span, or give them one: eval @timestamp = ...");
    }
    Optional<String> standIn =
        hasTimestamp && timeFields.contains(PipelineBuilder.TIMESTAMP)
            ? Optional.of(PipelineBuilder.TIMESTAMP)
            : SourceTimes.extractedField(rows.node())
                .filter(name -> rows.flow().isBounded() || rows.schema().isExtracted(name));
    return new TimeAttribute(
        standIn.map(name -> rows.zone().readInstant(rows.read(name))).orElse(Constant.of(null)),
        true,
        true);
  }

  /**
   * The same for {@code window}. A {@code @timestamp} that is copied from one of the usual fields
   * is the query's own too, since that field may have come out of the record's text.
   */
  public static TimeAttribute ofWindows(PipelineBuilder rows) {
    TimeAttribute time = of(rows);
    boolean copied =
        rows.scope().ownTimestamp()
            && !time.eventTimeFirst
            && rows.flow().timeFields().indexOf(PipelineBuilder.TIMESTAMP) > 0;
    return copied && comesStraightFromSource(rows)
        ? new TimeAttribute(time.field, false, false)
        : time;
  }

  /** The time in a field. */
  public static TimeAttribute of(PipelineBuilder rows, FieldRead field) {
    int rank = rows.flow().timeFields().indexOf(field.name());
    if (rank != 0) {
      return new TimeAttribute(rows.zone().readInstant(field), false, rank > 0);
    }
    // The source has read this field already, in its own time zone.
    return new TimeAttribute(
        DerivedExpressions.of(
            BasicType.ANY,
            List.of(rows.zone().readInstant(field), RowTime.EVENT),
            (values, errors) -> values[0] == null || values[1] == null ? values[0] : values[1]),
        false,
        true);
  }

  /** The time as a timestamp; null if a row has none. */
  public Expr time() {
    Expr read =
        DerivedExpressions.of(
            BasicType.TIMESTAMP, List.of(field), (values, errors) -> Times.read(values[0]));
    return eventTimeFirst ? DerivedExpressions.firstNonNull(RowTime.EVENT, read) : read;
  }

  /** The rows in their windows, within which the next commands work. */
  public PipelineBuilder assign(PipelineBuilder rows, Windows windows) {
    if (eventTimeFirst
        && !rows.flow().isBounded()
        && comesStraightFromSource(rows)
        && SourceTimes.extractedField(rows.node()).filter(rows.schema()::isExtracted).isPresent()) {
      // The source's watermarks know nothing of a time_field that a pattern extracts.
      return new TimeAttribute(time(), false, false).assign(rows, windows);
    } else if (!followsWatermarks && !rows.flow().isBounded()) {
      return new TimeAttribute(field, false, true).assign(supplying(rows), windows);
    }
    boolean isSession = windows instanceof Windows.Session;
    Flow flow =
        rows.flow().timeFields().isEmpty()
            ? rows.flow().withTimeFields(List.of(PipelineBuilder.NO_FIELD))
            : rows.flow();
    PipelineBuilder placed =
        rows.apply(
            new AssignWindows(windows, field, eventTimeFirst),
            rows.schema(),
            flow.inWindows(windows, !isSession));
    return windows instanceof Windows.Session sessions
        ? placed.then(
            new Node.Sessions(placed.node(), sessions, flow.inWindows(windows, true), rows.label()))
        : placed;
  }

  /** The same rows, whose source's watermarks follow this time. */
  private PipelineBuilder supplying(PipelineBuilder rows) {
    if (!comesStraightFromSource(rows)) {
      throw rows.mistake(
              "windows on "
                  + rows.flow().endless()
                  + " close by the time of each record as it is read, and this one is only known after '"
                  + startOfSteps(rows).label()
                  + "'")
          .withHint(
              "set @timestamp and put the window before that command, or name the field as the source's time_field");
    }
    return rows.apply(new SupplyTime(time()), rows.schema());
  }

  private static boolean comesStraightFromSource(PipelineBuilder rows) {
    return startOfSteps(rows) instanceof Node.Scan;
  }

  /** The node after which the rows have met only row-wise steps, and no window. */
  private static Node startOfSteps(PipelineBuilder rows) {
    Node step = rows.node();
    while (step instanceof Node.Apply apply && !(apply.step() instanceof AssignWindows)) {
      step = apply.input();
    }
    return step;
  }
}
