package io.pplflink.internal.unstable;

import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobSubmissionResult;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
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
    return FlinkRelease.IS_2 ? Flink2.submit(graph, cluster) : submitJobGraph(graph, cluster);
  }

  private static CompletableFuture<JobID> submitJobGraph(StreamGraph graph, MiniCluster cluster) {
    try {
      JobGraph job = graph.getJobGraph();
      var submitted =
          (CompletableFuture<?>)
              MiniCluster.class.getMethod("submitJob", JobGraph.class).invoke(cluster, job);
      return submitted.thenApply(done -> job.getJobID());
    } catch (ReflectiveOperationException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Apart, since merely to verify it the JVM loads a class that Flink 1.20 lacks. */
  private static final class Flink2 {
    static CompletableFuture<JobID> submit(StreamGraph graph, MiniCluster cluster) {
      graph.setJobId(new JobID());
      return cluster.submitJob(graph).thenApply(JobSubmissionResult::getJobID);
    }
  }
}
