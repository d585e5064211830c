package io.pplflink.internal.planner.command;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.planner.pipeline.Alias;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.UnionPlanner;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Pipeline;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Plans what {@code source=}, a join or a union reads: sources by name or pattern, or a subsearch.
 */
final class Datasets {
  private Datasets() {}

  /** The dataset's rows, in a pipeline that has had no source so far. */
  static PipelineBuilder plan(Dataset dataset, PipelineBuilder start) {
    Pipeline subsearch = dataset.subsearch();
    if (subsearch != null) {
      PipelineBuilder rows = start.planning().plan(subsearch, start);
      return dataset.alias() == null
          ? rows
          : rows.in(rows.scope().withAlias(dataset.alias(), Alias.SELF));
    }
    List<PipelineBuilder> scans =
        dataset.sources().stream()
            .flatMap(
                name ->
                    InformationSchema.source(name.text(), start.planning().types())
                        .map(Stream::of)
                        .orElseGet(() -> matching(name, start.planning().sources())))
            .distinct()
            .map(start::scan)
            .toList();
    return UnionPlanner.inOrder(start.in(start.scope().from(dataset)), scans);
  }

  private static Stream<RowSource> matching(Name name, Map<String, RowSource> sources) {
    List<String> found =
        sources.keySet().stream()
            .filter(Glob.of(name.text())::contains)
            .sorted(Names.ORDER)
            .toList();
    if (found.isEmpty()) {
      throw PplException.semantic(name.span(), "there is no source '" + name.text() + "'")
          .withHint(
              sources.isEmpty()
                  ? "no source is configured"
                  : Suggestions.hint(name.text(), sources.keySet()));
    }
    return found.stream().map(sources::get);
  }
}
