package io.pplflink.internal.planner.command;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.planner.pipeline.Filters;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.syntax.AddTotals;
import io.pplflink.internal.syntax.Append;
import io.pplflink.internal.syntax.AppendColumns;
import io.pplflink.internal.syntax.AppendPipe;
import io.pplflink.internal.syntax.Bin;
import io.pplflink.internal.syntax.Chart;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Convert;
import io.pplflink.internal.syntax.Dedup;
import io.pplflink.internal.syntax.Drift;
import io.pplflink.internal.syntax.Eval;
import io.pplflink.internal.syntax.EventStats;
import io.pplflink.internal.syntax.Expand;
import io.pplflink.internal.syntax.Extract;
import io.pplflink.internal.syntax.FieldSummary;
import io.pplflink.internal.syntax.Fields;
import io.pplflink.internal.syntax.FillNull;
import io.pplflink.internal.syntax.Flatten;
import io.pplflink.internal.syntax.ForEach;
import io.pplflink.internal.syntax.Head;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Lookup;
import io.pplflink.internal.syntax.MakeResults;
import io.pplflink.internal.syntax.MvCombine;
import io.pplflink.internal.syntax.NoMultivalue;
import io.pplflink.internal.syntax.Parse;
import io.pplflink.internal.syntax.Patterns;
import io.pplflink.internal.syntax.Rename;
import io.pplflink.internal.syntax.Replace;
import io.pplflink.internal.syntax.Reverse;
import io.pplflink.internal.syntax.Rex;
import io.pplflink.internal.syntax.Search;
import io.pplflink.internal.syntax.Sort;
import io.pplflink.internal.syntax.Spath;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.StreamStats;
import io.pplflink.internal.syntax.TimeWrap;
import io.pplflink.internal.syntax.Top;
import io.pplflink.internal.syntax.Transpose;
import io.pplflink.internal.syntax.Trendline;
import io.pplflink.internal.syntax.Union;
import io.pplflink.internal.syntax.Where;
import io.pplflink.internal.syntax.Window;
import io.pplflink.internal.syntax.XySeries;
import java.util.Map;
import java.util.function.BiFunction;

/** The planner of each command. */
public final class Commands {
  private static final Map<Class<?>, BiFunction<Command, PipelineBuilder, PipelineBuilder>>
      PLANNERS =
          Map.ofEntries(
              planner(AddTotals.class, TotalsPlanner::plan),
              planner(Append.class, AppendPlanner::append),
              planner(AppendColumns.class, AppendColumnsPlanner::plan),
              planner(AppendPipe.class, AppendPlanner::appendPipe),
              planner(Bin.class, BinPlanner::plan),
              planner(Chart.class, ChartPlanner::plan),
              planner(Convert.class, ConvertPlanner::convert),
              planner(Dedup.class, DedupPlanner::plan),
              planner(Drift.class, DriftPlanner::plan),
              planner(Eval.class, EvalPlanner::plan),
              planner(EventStats.class, StatsPlanner::eventStats),
              planner(Expand.class, ExpandPlanner::plan),
              planner(Fields.class, FieldsPlanner::plan),
              planner(FieldSummary.class, FieldSummaryPlanner::plan),
              planner(FillNull.class, FillNullPlanner::plan),
              planner(Flatten.class, FlattenPlanner::plan),
              planner(ForEach.Element.class, ForEachPlanner::elements),
              planner(
                  ForEach.Field.class,
                  (each, rows) -> ForEachPlanner.fields(each, rows, KeySet.none())),
              planner(Head.class, OrderPlanner::head),
              planner(Join.class, JoinPlanner::plan),
              planner(Lookup.class, LookupPlanner::plan),
              planner(MakeResults.class, MakeResultsPlanner::plan),
              planner(NoMultivalue.class, ConvertPlanner::noMultivalue),
              planner(Parse.class, ExtractPlanner::parse),
              planner(Patterns.class, PatternsPlanner::plan),
              planner(MvCombine.class, MvCombinePlanner::plan),
              planner(Rename.class, RenamePlanner::plan),
              planner(Replace.class, ReplacePlanner::plan),
              planner(Reverse.class, (reverse, rows) -> OrderPlanner.reverse(rows)),
              planner(Rex.class, ExtractPlanner::rex),
              planner(Search.class, SearchPlanner::plan),
              planner(Sort.class, OrderPlanner::sort),
              planner(Spath.class, SpathPlanner::plan),
              planner(Extract.class, ExtractFieldsPlanner::plan),
              planner(Stats.class, StatsPlanner::stats),
              planner(StreamStats.class, StreamStatsPlanner::plan),
              planner(TimeWrap.class, TimeWrapPlanner::plan),
              planner(Top.class, TopPlanner::plan),
              planner(Transpose.class, TransposePlanner::plan),
              planner(Trendline.class, TrendlinePlanner::plan),
              planner(Union.class, AppendPlanner::union),
              planner(
                  Where.class,
                  (where, rows) ->
                      TimeBounds.noting(
                          where.condition(), Filters.filter(rows, where.condition()))),
              planner(Window.class, WindowPlanner::plan),
              planner(XySeries.class, XySeriesPlanner::plan));

  private Commands() {}

  /** Links the planners ahead of time. */
  public static void loadAhead() {
    int unused = PLANNERS.size();
  }

  /** The rows after a command. */
  public static PipelineBuilder plan(Command command, PipelineBuilder rows) {
    return requireNonNull(PLANNERS.get(command.getClass())).apply(command, rows);
  }

  private static <C extends Command>
      Map.Entry<Class<?>, BiFunction<Command, PipelineBuilder, PipelineBuilder>> planner(
          Class<C> type, BiFunction<C, PipelineBuilder, PipelineBuilder> planner) {
    return Map.entry(type, (command, rows) -> planner.apply(type.cast(command), rows));
  }
}
