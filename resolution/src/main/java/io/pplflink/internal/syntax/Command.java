package io.pplflink.internal.syntax;

import io.pplflink.diagnostic.Span;

/** One command of a pipeline, as it was written. */
public sealed interface Command
    permits AddTotals,
        Append,
        AppendColumns,
        AppendPipe,
        Bin,
        Chart,
        Convert,
        Dedup,
        Drift,
        Eval,
        EventStats,
        Expand,
        Fields,
        FieldSummary,
        FillNull,
        Flatten,
        ForEach,
        Head,
        Join,
        Lookup,
        MakeResults,
        NoMultivalue,
        Parse,
        Patterns,
        MvCombine,
        Rename,
        Replace,
        Reverse,
        Rex,
        Search,
        Sort,
        Spath,
        Extract,
        Stats,
        StreamStats,
        TimeWrap,
        Top,
        Transpose,
        Trendline,
        Union,
        Where,
        Window,
        XySeries {
  /** The place of the whole command. */
  Span span();
}
