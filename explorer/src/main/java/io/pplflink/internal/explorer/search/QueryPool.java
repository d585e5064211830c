package io.pplflink.internal.explorer.search;

import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.JobDefaults;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.TaskManagerOptions;

/** The cluster that all queries share, and the places for those that run at once. */
public final class QueryPool implements AutoCloseable {
  // A page that replaces its search needs the place that the old one is about to give up.
  private static final Duration WAIT_FOR_A_PLACE = Duration.ofSeconds(2);
  private static final int JOBS_OF_A_LIVE_SEARCH = 2;

  private final EmbeddedCluster cluster;
  private final int most;
  private final Semaphore places;
  private final AtomicLong admitted = new AtomicLong();

  public QueryPool(Configuration flink, int most) {
    this.most = most;
    places = new Semaphore(most, true);
    int parallelism =
        flink
            .getOptional(CoreOptions.DEFAULT_PARALLELISM)
            .orElse(Runtime.getRuntime().availableProcessors());
    var settings =
        new Configuration()
            .set(TaskManagerOptions.NUM_TASK_SLOTS, parallelism * most * JOBS_OF_A_LIVE_SEARCH);
    // The counts of a running job's errors come with its heartbeats.
    settings.setString("heartbeat.interval", "1s");
    settings.addAll(flink);
    cluster = new EmbeddedCluster(JobDefaults.under(settings));
  }

  public EmbeddedCluster cluster() {
    return cluster;
  }

  public int most() {
    return most;
  }

  public int running() {
    return most - places.availablePermits();
  }

  /** A place for one query; empty if all stay taken. */
  public Optional<Place> admit() throws InterruptedException {
    return places.tryAcquire(WAIT_FOR_A_PLACE.toMillis(), TimeUnit.MILLISECONDS)
        ? Optional.of(new Place())
        : Optional.empty();
  }

  @Override
  public void close() {
    cluster.close();
  }

  /** The right to run one query, until it is closed. */
  public final class Place implements AutoCloseable {
    private final long number = admitted.incrementAndGet();
    private final boolean startedAlone = running() == 1;

    private Place() {}

    /** Whether no other query has run beside this one. */
    boolean isAlone() {
      return startedAlone && admitted.get() == number;
    }

    @Override
    public void close() {
      places.release();
    }
  }
}
