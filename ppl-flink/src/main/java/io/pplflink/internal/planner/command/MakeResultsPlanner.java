package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.generated.GeneratedSource;
import io.pplflink.internal.generated.InlineData;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.MakeResults;

/** Plans {@code makeresults}. */
final class MakeResultsPlanner {
  private MakeResultsPlanner() {}

  static PipelineBuilder plan(MakeResults make, PipelineBuilder start) {
    if (start.last() != null) {
      throw start
          .mistake("makeresults can only start a pipeline")
          .withHint("append [makeresults ...] adds its rows to these");
    }
    Expression.Name data = make.data();
    if (data == null) {
      return start.scan(GeneratedSource.at(start.planning().start().withNano(0), make.count()));
    }
    try {
      return start.scan(
          make.format() == MakeResults.Format.CSV
              ? InlineData.csv(data.text())
              : InlineData.json(data.text()));
    } catch (PplException e) {
      throw e.at(data.span());
    }
  }
}
