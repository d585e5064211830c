package io.pplflink.internal.explorer.search;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.kafka.source.CompactedTopic;
import io.pplflink.internal.kafka.source.OffsetPosition;
import io.pplflink.internal.kafka.source.TopicSource;
import io.pplflink.internal.kafka.source.TopicTail;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.command.Commands;
import io.pplflink.internal.planner.pipeline.PipelineBuilder;
import io.pplflink.internal.planner.pipeline.PlanningContext;
import io.pplflink.internal.planner.pipeline.TimeAttribute;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Pipeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans searches on the configured sources. Any mistake is a {@link PplException}. */
public record SearchPreparer(Config config) {
  /** A plan on the query's own text, into which the spans of errors point. */
  private record Draft(Config config, Planner.Planned planned, boolean live) {}

  /** Fails if the query has a mistake. It reads no records. */
  public void check(SearchRequest request) {
    draft(request, QueryOutline.of(request.query(), config));
  }

  public PreparedSearch prepare(SearchRequest request) {
    QueryOutline written = QueryOutline.of(request.query(), config);
    Draft draft = draft(request, written);
    Config narrowed = draft.config();
    List<TopicTail> tails = new ArrayList<>();
    boolean canBeLive = false;
    for (Map.Entry<String, Boolean> read : sourcesOf(draft.planned().last()).entrySet()) {
      RowSource source = config.sources().get(read.getKey());
      if (source == null || source.isBounded()) {
        continue;
      }
      boolean isTable = read.getValue();
      canBeLive |= !isTable;
      if (source instanceof TopicSource topic && isTable) {
        // A table with only its latest rows would give wrong answers.
        narrowed =
            narrowed.withSource(
                new CompactedTopic(
                    topic.name(),
                    TopicTail.between(topic, topic.start(), null).topics(),
                    topic.messages()));
      } else if (source instanceof TopicSource topic) {
        TopicTail tail = TopicTail.of(topic, request.messages(), draft.live());
        tails.add(tail);
        narrowed = narrowed.withSource(tail.source());
      }
    }
    int end = written.eventsEnd();
    String range = written.events().isEmpty() ? "" : request.rangeCommand();
    QueryOutline outline =
        QueryOutline.of(
            written.text().substring(0, end) + range + written.text().substring(end), config);
    Planner.Planned planned = planWithRange(outline, narrowed);
    narrowed = narrowed.withTypes(planned.types());
    boolean readsOutsideRange =
        !range.isEmpty()
            && scansOf(planned.last())
                > scansOf(plan(outline.events().subList(0, 1), outline, narrowed).node());
    return new PreparedSearch(
        request,
        outline,
        narrowed,
        planned.last(),
        events(outline, narrowed),
        canBeLive,
        readsOutsideRange,
        tails);
  }

  private Draft draft(SearchRequest request, QueryOutline outline) {
    boolean live =
        Objects.requireNonNullElse(request.live(), outline.hasWindow() && request.to() == null);
    try {
      return draft(request.query(), live);
    } catch (PplException e) {
      if (!live || request.live() != null || e.kind() != PplException.Kind.SEMANTIC) {
        throw e;
      }
      // Nobody asked for it to be live, and it may need the end of its input.
      return draft(request.query(), false);
    }
  }

  private Draft draft(String query, boolean live) {
    Config seen = config;
    for (RowSource source : config.sources().values()) {
      if (source instanceof TopicSource topic) {
        seen =
            seen.withSource(
                TopicTail.between(
                    topic,
                    topic.start(),
                    live || topic.isBounded() ? topic.end() : OffsetPosition.Named.LATEST));
      } else if (!live) {
        seen = seen.withSource(source.soFar());
      }
    }
    Planner.Planned planned = new Planner(seen).prepare(query);
    return new Draft(seen, planned, live && !planned.last().flow().isBounded());
  }

  private static Planner.Planned planWithRange(QueryOutline outline, Config config) {
    try {
      return new Planner(config).prepare(outline.text());
    } catch (PplException e) {
      // The query itself has been planned, and this span is in a text that nobody wrote.
      throw e.kind() == PplException.Kind.RUNTIME
          ? e
          : PplException.semantic("the time range cannot be applied: " + e.message())
              .withHint("choose All time");
    }
  }

  /** Each source that is read, and whether it is only the table of a lookup. */
  private Map<String, Boolean> sourcesOf(Node last) {
    Map<String, Boolean> sources = new LinkedHashMap<>();
    scans(last)
        .forEach(scan -> sources.merge(scan.source().name(), isTable(scan), Boolean::logicalAnd));
    return sources;
  }

  private long scansOf(Node last) {
    return scans(last).filter(scan -> !isTable(scan)).count();
  }

  private Stream<Node.Scan> scans(Node last) {
    return new Plan(last, false, config.limits())
        .nodes().stream().filter(Node.Scan.class::isInstance).map(Node.Scan.class::cast);
  }

  private static boolean isTable(Node.Scan scan) {
    return scan.label().regionMatches(true, 0, "lookup", 0, "lookup".length());
  }

  private static PipelineBuilder plan(List<Command> commands, QueryOutline outline, Config config) {
    return new PlanningContext(
            outline.text(),
            config.sources(),
            Functions.builtIn(),
            config.types(),
            Commands::plan,
            verified -> {})
        .plan(new Pipeline(commands, new Span(0, outline.eventsEnd())));
  }

  private static @Nullable Node events(QueryOutline outline, Config config) {
    if (outline.events().isEmpty()) {
      return null;
    }
    PipelineBuilder rows = plan(outline.events(), outline, config);
    if (rows.flow().isChangelog() || rows.flow().windows() != null) {
      return null;
    }
    boolean timed =
        !rows.flow().timeFields().isEmpty() || rows.schema().mayHave(PipelineBuilder.TIMESTAMP);
    return timed
        ? rows.apply(new StampTime(TimeAttribute.of(rows).time()), rows.schema()).node()
        : rows.node();
  }
}
