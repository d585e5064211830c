package io.pplflink.internal.translate.queryset;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.LiveSettings;
import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.runtime.queryset.Branch;
import io.pplflink.internal.runtime.queryset.Exit;
import io.pplflink.internal.runtime.queryset.LiveCompiler;
import io.pplflink.internal.runtime.queryset.SharedShuffle;
import io.pplflink.internal.runtime.queryset.Shuffle;
import io.pplflink.internal.runtime.queryset.Target;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.DescribedSource;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.window.SupplyTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans live queries. It holds only descriptions of the source and the sink, and so can travel. */
public final class LivePlanner implements LiveCompiler {
  /** The rows of all live queries have one shape, since the sink cannot know them in advance. */
  private static final Schema RESULT =
      Schema.OPEN.putFirst(
          List.of(Part.Column.computed(SharedShuffle.QUERY_FIELD, BasicType.STRING)));

  static final Target AGGREGATES = Target.shuffle(Target.Kind.AGGREGATE, 0);

  private static final long serialVersionUID = 1;
  private static final Layout LAYOUT = Layout.of(RESULT, Requirement.ALL);
  private static final int MOST_QUERY_BYTES = 16 << 10;
  private static final int MOST_ROWS_PER_RECORD = 10_000;

  private final DescribedSource source;
  private final DescribedSink sink;
  private final TypeCatalog types;
  private final Functions functions;
  private final Limits limits;
  private final long mostGroups;
  private final Set<String> takenNames;

  /** Fails if there is no such source. It asks nothing of any server. */
  public LivePlanner(
      Planner planner, LiveSettings settings, SinkSettings sink, Collection<String> takenNames) {
    RowSource read = planner.sources().get(settings.source());
    if (read == null) {
      throw PplException.semantic("live_queries: there is no source '" + settings.source() + "'")
          .withHint(Suggestions.hint(settings.source(), planner.sources().keySet()));
    }
    source = DescribedSource.of(read.using(planner.types()));
    this.sink = DescribedSink.of(sink.using(planner.types()));
    types = planner.types();
    functions = planner.functions();
    Limits usual = planner.limits();
    limits =
        new Limits(
            usual.recordBytes(),
            usual.recordDepth(),
            usual.columns(),
            Math.min(usual.rowsPerRecord(), MOST_ROWS_PER_RECORD),
            settings.regexSteps(),
            new QueryParser.Bounds(
                Math.min(usual.query().bytes(), MOST_QUERY_BYTES), usual.query().nesting()));
    mostGroups = settings.groups();
    this.takenNames = Set.copyOf(takenNames);
  }

  @Override
  public Branch.Own branchOf(String name, String text) {
    return PrefixTree.own(plan(name, text).opening(), 0);
  }

  @Override
  public @Nullable Shuffle shuffleOf(String tag) {
    try {
      return plan(Exit.queryIn(tag), Exit.restOf(tag)).shuffles().get(AGGREGATES);
    } catch (PplException notLive) {
      return null;
    }
  }

  Target resultTarget() {
    return Target.named(sink.needsTables() ? Target.Kind.WINDOWS : Target.Kind.ROWS, sink.name());
  }

  /** How a sink shows the rows of a query that it does not know. */
  static ColumnExpansion expansion(SinkSettings sink, Limits limits) {
    return new ColumnExpansion(RESULT, LAYOUT, limits.columns(), sink.dynamicAsText());
  }

  private Chain plan(String name, String text) {
    NamedQuery.checkName(name);
    if (takenNames.contains(name)) {
      throw PplException.semantic("a query of the configuration has this name");
    }
    Node query =
        new Planner(Map.of(source.name(), source), types, functions, limits, Map.of()).plan(text);
    checkSupported(new Plan(query, false, limits));
    MemberQuery member = MemberQuery.of(name, query, limits, sink.settings(), false);
    if (Chain.obstacle(member).isPresent()) {
      throw unsupported("its windows follow an aggregate");
    } else if (member.delivery().isOrdered() && sink.layout() == WindowLayout.PARTS) {
      throw unsupported(
          sink.describe() + " gets the rows of live queries in no order, and this one sorts");
    }
    boolean windowless = sink.needsTables() && member.plan().last().flow().windows() == null;
    return Chain.ofLive(
        member, text, new Exit(name, resultTarget(), name, LAYOUT, true, windowless), mostGroups);
  }

  private void checkSupported(Plan plan) {
    int aggregates = 0;
    for (Node node : plan.nodes()) {
      if (node instanceof Node.Scan scan && !scan.source().equals(source)) {
        throw unsupported("it does not read the source '" + source.name() + "'");
      } else if (node instanceof Node.Apply apply && apply.step() instanceof SupplyTime) {
        throw unsupported("it supplies a time of its own");
      } else if (node instanceof Node.Aggregate aggregate
          && !aggregate.aggregation().key().byWindow()) {
        throw unsupported("'" + node.label() + "' has no window");
      }
      aggregates += node instanceof Node.Aggregate ? 1 : 0;
      if (aggregates > 1
          || node instanceof Node.Groups
          || node instanceof Node.Union
          || node instanceof Node.Sessions) {
        throw unsupported("'" + node.label() + "' needs more than that");
      }
    }
  }

  private static PplException unsupported(String reason) {
    return PplException.semantic(
            "a live query has row-wise commands and at most one stats in windows; " + reason)
        .withHint("any query can run under the key queries of the configuration");
  }
}
