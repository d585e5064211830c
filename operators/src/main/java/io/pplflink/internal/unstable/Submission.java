package io.pplflink.internal.unstable;

import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobSubmissionResult;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;

/** Sends a job to a cluster in this process. Flink's public way starts a cluster for each job. */
public final class Submission {
  private Submission() {}

  /** The name is for a job whose settings give it none. */
  public static CompletableFuture<JobID> of(
      StreamExecutionEnvironment env, String name, MiniCluster cluster) {
    StreamGraph graph = env.getStreamGraph();
    graph.setJobName(env.getConfiguration().getOptional(PipelineOptions.NAME).orElse(name));
    graph.setJobId(new JobID());
    return cluster.submitJob(graph).thenApply(JobSubmissionResult::getJobID);
  }
}
