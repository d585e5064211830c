package io.pplflink.internal.flink;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Incidents;
import io.pplflink.internal.row.RowSink;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.api.common.accumulators.Accumulator;
import org.apache.flink.api.common.accumulators.SimpleAccumulator;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The incidents of one operator in a job. Each counts in a metric, such as {@code ppl.late}, and in
 * an accumulator from which the job's client makes a summary. The first of a kind is logged.
 */
public final class JobIncidents implements Incidents {
  /** The group of all our metrics, below an operator's own. */
  public static final String METRIC_GROUP = "ppl";

  private static final String ACCUMULATOR = "ppl-incidents";
  private static final Logger LOG = LoggerFactory.getLogger(JobIncidents.class);

  private final Map<Incidents.Kind, Counter> metrics = new EnumMap<>(Incidents.Kind.class);
  private final IncidentCounts counts;
  private final Counter dead;

  /** For an operator or a rich function to call once, when it opens. */
  public JobIncidents(RuntimeContext context) {
    this(context.getMetricGroup(), accumulated(context));
  }

  /** For a SQL function or a format, which has metrics but no accumulators. */
  public JobIncidents(MetricGroup parent) {
    this(parent, new IncidentCounts());
  }

  private JobIncidents(MetricGroup parent, IncidentCounts counts) {
    this.counts = counts;
    dead = RecordCount.DEAD.counter(parent);
    MetricGroup group = parent.addGroup(METRIC_GROUP);
    for (Incidents.Kind kind : Incidents.Kind.values()) {
      metrics.put(kind, group.counter(kind.name().toLowerCase(Locale.ROOT)));
    }
  }

  private static IncidentCounts accumulated(RuntimeContext context) {
    TaskCounts.accumulate(context);
    // The operators of a chain share their accumulators.
    Accumulator<IncidentCounts, IncidentCounts> total = context.getAccumulator(ACCUMULATOR);
    if (total == null) {
      total = new Total();
      context.addAccumulator(ACCUMULATOR, total);
    }
    return total.getLocalValue();
  }

  /** Wraps where dead letters go. Only there does a malformed record show that it is not kept. */
  public RowSink counting(RowSink deadLetters) {
    return letter -> {
      if (DeadLetters.isOfKind(letter, Incidents.Kind.MALFORMED)) {
        dead.inc();
      }
      deadLetters.accept(letter);
    };
  }

  /** The incidents of a whole job, from the results of its accumulators. */
  public static IncidentCounts summary(Map<String, Object> accumulators) {
    return accumulators.get(ACCUMULATOR) instanceof IncidentCounts all ? all : new IncidentCounts();
  }

  @Override
  public void report(Incidents.Kind kind, Supplier<String> description) {
    requireNonNull(metrics.get(kind)).inc();
    if (kind == Incidents.Kind.LATE || kind == Incidents.Kind.TIMELESS) {
      dead.inc();
    }
    counts.report(kind, description);
    if (counts.count(kind) == 1) {
      LOG.warn("{}: {} (later ones are only counted)", kind, counts.example(kind).orElseThrow());
    }
  }

  private static final class Total implements SimpleAccumulator<IncidentCounts> {
    private static final long serialVersionUID = 1;

    private IncidentCounts counts = new IncidentCounts();

    @Override
    public void add(IncidentCounts more) {
      counts.add(more);
    }

    @Override
    public IncidentCounts getLocalValue() {
      return counts;
    }

    @Override
    public void resetLocal() {
      counts = new IncidentCounts();
    }

    @Override
    public void merge(Accumulator<IncidentCounts, IncidentCounts> other) {
      add(other.getLocalValue());
    }

    @Override
    public Total clone() {
      var copy = new Total();
      copy.add(counts);
      return copy;
    }
  }
}
