package io.pplflink.internal.translate.queryset;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.DeadLetterSink;
import io.pplflink.internal.config.LiveSettings;
import io.pplflink.internal.config.NamedQuery;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.translate.JobPlan;
import io.pplflink.internal.translate.SavepointGuard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Named queries, and perhaps live ones, planned as one job. */
public final class QuerySetPlan implements JobPlan {
  /** Follows the prefix of a job's ids, so that no state of a single query is taken for a set's. */
  private static final String IDS = "-queries";

  private final Limits limits;
  private final SmallTables tables;
  private final Map<String, SinkSettings> sinks = new LinkedHashMap<>();
  private final List<MemberQuery> members = new ArrayList<>();
  private final Map<String, SharedRead> reads = new LinkedHashMap<>();
  private final List<OwnOperators> apart = new ArrayList<>();
  private final @Nullable LiveSettings live;
  private @Nullable DeadLetterSink deadLetters;
  private boolean ownsJob;

  /**
   * Fails on the first query that is wrong, and names it.
   *
   * @param sinkNamed finds a sink, or fails
   */
  public QuerySetPlan(
      Planner planner,
      List<NamedQuery> queries,
      @Nullable LiveSettings live,
      Function<String, SinkSettings> sinkNamed) {
    if (queries.isEmpty() && live == null) {
      throw PplException.semantic("there are no queries");
    }
    this.live = live;
    limits = planner.limits();
    tables = new SmallTables(limits);
    Set<RowSource> verified = Collections.newSetFromMap(new IdentityHashMap<>());
    Consumer<RowSource> verifier =
        source -> {
          if (verified.add(source)) {
            source.verify();
          }
        };
    for (NamedQuery query : queries) {
      try {
        SinkSettings sink = sinks.computeIfAbsent(query.sink(), sinkNamed);
        Planner.Planned planned = planner.prepare(query.text(), verifier);
        boolean ownTypes = !planned.types().equals(planner.types());
        Node last = ownTypes ? planned.last() : tables.inlineInto(planned.last(), query.name());
        add(
            MemberQuery.of(query.name(), last, limits, sink.using(planned.types()), ownTypes),
            planner);
      } catch (PplException e) {
        throw query.blame(e);
      }
    }
    if (live != null) {
      var livePlanner =
          new LivePlanner(
              planner,
              live,
              sinks.computeIfAbsent(live.sink(), sinkNamed),
              queries.stream().map(NamedQuery::name).toList());
      RowSource source = requireNonNull(planner.sources().get(live.source()));
      verifier.accept(source);
      read("source-" + source.name(), source.using(planner.types()))
          .addLive(live.topic(), livePlanner);
    }
  }

  /** Says that the job has no other operators, so that it may drop the state of removed queries. */
  public QuerySetPlan asWholeJob() {
    ownsJob = true;
    return this;
  }

  @Override
  public List<Plan> plans() {
    return members.stream().map(MemberQuery::plan).toList();
  }

  @Override
  public boolean isEndless() {
    return reads.values().stream().anyMatch(read -> !read.source().isBounded())
        || members.stream().anyMatch(member -> member.delivery().isEndless());
  }

  @Override
  public boolean runsInBatch() {
    return false;
  }

  @Override
  public long extraShuffles() {
    // Each query also sends its result and its dead letters to sinks that are elsewhere.
    return apart.stream()
        .mapToLong(
            query ->
                2
                    + query.member().plan().nodes().stream()
                        .filter(node -> !(node instanceof Node.Apply))
                        .count())
        .sum();
  }

  @Override
  public boolean wantsCheckpoints() {
    return isEndless() && destinations().stream().anyMatch(Destination::wantsCheckpoints);
  }

  @Override
  public boolean printsRows() {
    return sinks.values().stream().anyMatch(sink -> sink.destination().printsRows());
  }

  @Override
  public void sendDeadLettersTo(SinkSettings sink) {
    if (sinks.containsKey(sink.name())) {
      throw PplException.semantic(
          "the sink '" + sink.name() + "' cannot take both results and the dead letters");
    }
    deadLetters = new DeadLetterSink(sink);
  }

  @Override
  public void addTo(StreamExecutionEnvironment env, String idPrefix) {
    if (env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
        != RuntimeExecutionMode.STREAMING) {
      throw PplException.semantic(
              "a set of queries runs as a streaming job, also on inputs that end")
          .withHint("set execution.runtime-mode to STREAMING");
    } else if (isEndless()) {
      JobPlan.checkCheckpoints(destinations(), env);
    }
    if (live != null) {
      live.topic().prepare();
    }
    String prefix = idPrefix + IDS;
    var ends = new SharedSinks(sinks, members, limits);
    Map<String, SingleOutputStreamOperator<Row>> starts = new HashMap<>();
    reads.forEach((id, read) -> starts.put(id, read.addTo(env, prefix, ends)));
    apart.forEach(
        query ->
            query.addTo(
                env, prefix, opening -> requireNonNull(starts.get(opening.readId())), ends));
    ends.write(prefix, deadLetters);
    if (ownsJob) {
      RemovedQueries.allowDropping(env, prefix);
    }
    apart.forEach(
        query ->
            SavepointGuard.protect(
                query.member().plan(),
                env,
                prefix + "/" + query.id(),
                "in the query '" + query.member().name() + "', "));
  }

  /** What is read, what is shared, and which queries have operators of their own. */
  public String explain() {
    return QuerySetExplanation.text(reads.values(), tables, apart, sinks, members, live);
  }

  private void add(MemberQuery member, Planner planner) {
    members.add(member);
    Predicate<RowSource> configured =
        source -> {
          RowSource known = planner.sources().get(source.name());
          return known != null && known.getClass() == source.getClass();
        };
    Optional<String> obstacle = Chain.obstacle(member);
    Chain chain = obstacle.isEmpty() ? Chain.of(member) : null;
    if (chain != null && configured.test(chain.opening().scan().source())) {
      addOpening(chain.opening()).lane().add(member, chain.opening().exit(), chain.shuffles());
    } else {
      OwnOperators query =
          OwnOperators.of(member, obstacle.orElse("it makes its own rows"), configured);
      query.openings().forEach(this::addOpening);
      apart.add(query);
    }
  }

  private SharedRead addOpening(Opening opening) {
    SharedRead read = read(opening.readId(), opening.scan().source());
    read.add(opening);
    return read;
  }

  private SharedRead read(String id, RowSource source) {
    return reads.computeIfAbsent(id, unused -> new SharedRead(id, source, limits));
  }

  private List<Destination> destinations() {
    return Stream.concat(
            sinks.values().stream(), Stream.ofNullable(deadLetters).map(DeadLetterSink::sink))
        .map(SinkSettings::destination)
        .toList();
  }
}
