package io.pplflink.internal.unstable;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.runtime.rest.RestClient;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobExceptionsHeaders;
import org.apache.flink.runtime.rest.messages.job.JobExceptionsMessageParameters;
import org.apache.flink.util.ConfigurationException;

/**
 * Why a job has restarted, which a {@code JobClient} does not tell. The REST API does, and Flink's
 * own client for it knows the cluster's TLS settings.
 */
public final class FailureHistory implements AutoCloseable {
  private final RestClient client;
  private final String host;
  private final int port;
  private final JobID job;

  /** One failure, at the time of the job manager's clock. */
  public record Failure(Instant time, String stackTrace) {}

  /** The settings hold the REST address of the job's cluster. */
  public FailureHistory(Configuration cluster, JobID job) throws IOException {
    try {
      client = new RestClient(cluster, Runnable::run);
    } catch (ConfigurationException e) {
      throw new IOException(e);
    }
    host = cluster.get(RestOptions.ADDRESS);
    port = cluster.get(RestOptions.PORT);
    this.job = job;
  }

  /** The last few failures, oldest first. */
  public CompletableFuture<List<Failure>> latest() throws IOException {
    var parameters = new JobExceptionsMessageParameters();
    parameters.jobPathParameter.resolve(job);
    return client
        .sendRequest(
            host,
            port,
            JobExceptionsHeaders.getInstance(),
            parameters,
            EmptyRequestBody.getInstance())
        .thenApply(
            answer ->
                answer.getExceptionHistory().getEntries().stream()
                    .map(
                        entry ->
                            new Failure(
                                Instant.ofEpochMilli(entry.getTimestamp()), entry.getStacktrace()))
                    .sorted(Comparator.comparing(Failure::time))
                    .toList());
  }

  @Override
  public void close() {
    client
        .closeAsync()
        .exceptionally(ignored -> null)
        .completeOnTimeout(null, 1, TimeUnit.SECONDS)
        .join();
  }
}
