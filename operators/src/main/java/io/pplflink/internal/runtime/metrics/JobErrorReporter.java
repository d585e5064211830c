package io.pplflink.internal.runtime.metrics;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.ErrorReporter;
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
 * The errors of one operator in a job. Each counts in a metric, such as {@code ppl.late}, and in an
 * accumulator from which the job's client makes a summary. The first of a kind is logged.
 */
public final class JobErrorReporter implements ErrorReporter {
  /** The group of all our metrics, below an operator's own. */
  public static final String METRIC_GROUP = "ppl";

  private static final String ACCUMULATOR = "ppl-incidents";
  private static final Logger LOG = LoggerFactory.getLogger(JobErrorReporter.class);

  private final Map<ErrorReporter.Kind, Counter> metrics = new EnumMap<>(ErrorReporter.Kind.class);
  private final ErrorCounts counts;
  private final Counter dead;

  /** For an operator or a rich function to call once, when it opens. */
  public JobErrorReporter(RuntimeContext context) {
    this(context.getMetricGroup(), accumulated(context));
  }

  /** For a SQL function or a format, which has metrics but no accumulators. */
  public JobErrorReporter(MetricGroup parent) {
    this(parent, new ErrorCounts());
  }

  private JobErrorReporter(MetricGroup parent, ErrorCounts counts) {
    this.counts = counts;
    dead = RecordCount.DEAD.counter(parent);
    MetricGroup group = parent.addGroup(METRIC_GROUP);
    for (ErrorReporter.Kind kind : ErrorReporter.Kind.values()) {
      metrics.put(kind, group.counter(kind.name().toLowerCase(Locale.ROOT)));
    }
  }

  private static ErrorCounts accumulated(RuntimeContext context) {
    TaskCounts.accumulate(context);
    // The operators of a chain share their accumulators.
    Accumulator<ErrorCounts, ErrorCounts> total = context.getAccumulator(ACCUMULATOR);
    if (total == null) {
      total = new Total();
      context.addAccumulator(ACCUMULATOR, total);
    }
    return total.getLocalValue();
  }

  /** Wraps where dead letters go. Only there does a malformed record show that it is not kept. */
  public RowSink counting(RowSink deadLetters) {
    return letter -> {
      if (DeadLetters.isOfKind(letter, ErrorReporter.Kind.MALFORMED)) {
        dead.inc();
      }
      deadLetters.accept(letter);
    };
  }

  /** The errors of a whole job, from the results of its accumulators. */
  public static ErrorCounts summary(Map<String, Object> accumulators) {
    return accumulators.get(ACCUMULATOR) instanceof ErrorCounts all ? all : new ErrorCounts();
  }

  @Override
  public void report(ErrorReporter.Kind kind, Supplier<String> description) {
    requireNonNull(metrics.get(kind)).inc();
    if (kind == ErrorReporter.Kind.LATE
        || kind == ErrorReporter.Kind.TIMELESS
        || kind == ErrorReporter.Kind.REFUSED) {
      dead.inc();
    }
    counts.report(kind, description);
    if (counts.count(kind) == 1) {
      LOG.warn("{}: {} (later ones are only counted)", kind, counts.example(kind).orElseThrow());
    }
  }

  private static final class Total implements SimpleAccumulator<ErrorCounts> {
    private static final long serialVersionUID = 1;

    private ErrorCounts counts = new ErrorCounts();

    @Override
    public void add(ErrorCounts more) {
      counts.add(more);
    }

    @Override
    public ErrorCounts getLocalValue() {
      return counts;
    }

    @Override
    public void resetLocal() {
      counts = new ErrorCounts();
    }

    @Override
    public void merge(Accumulator<ErrorCounts, ErrorCounts> other) {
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
