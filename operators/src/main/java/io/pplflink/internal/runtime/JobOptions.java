package io.pplflink.internal.runtime;

import java.time.Duration;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Our own settings of a job, which are given like any of Flink's. */
public final class JobOptions {
  public static final ConfigOption<Duration> STATE_TTL =
      ConfigOptions.key("ppl.state.ttl")
          .durationType()
          .defaultValue(Duration.ofDays(1))
          .withDescription(
              "How long a group of an endless input with no window is remembered after its last row. Zero is for ever.");

  public static final ConfigOption<Duration> MAX_WAIT =
      ConfigOptions.key("ppl.event-time.max-wait")
          .durationType()
          .defaultValue(Duration.ofSeconds(5))
          .withDescription(
              "How long rows with no window wait for their turn in event time, if nothing comes. Zero is for ever.");

  public static final ConfigOption<String> JOB_ID =
      ConfigOptions.key("ppl.job.id")
          .stringType()
          .noDefaultValue()
          .withDescription(
              "What tells this job from all others, and is the same each time that it is submitted. Kafka sinks make their transactional ids of it.");

  public static final ConfigOption<Boolean> IGNORE_LOST_TRANSACTIONS =
      ConfigOptions.key("ppl.kafka.ignore-lost-transactions")
          .booleanType()
          .defaultValue(false)
          .withDescription(
              "Whether a job resumes from a checkpoint whose Kafka transactions were aborted, and so without their rows.");

  private JobOptions() {}

  /** Whether the job runs stage by stage, with no watermarks or checkpoints. */
  public static boolean isBatch(StreamExecutionEnvironment env) {
    return env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH;
  }

  /** The life of state that no window or end of input clears. */
  public static StateTtlConfig timeToLive(StreamExecutionEnvironment env) {
    return timeToLive(env, Duration.ZERO);
  }

  /** The same for state whose next row is not due before a pause. */
  public static StateTtlConfig timeToLive(StreamExecutionEnvironment env, Duration pause) {
    Duration ttl = env.getConfiguration().get(STATE_TTL);
    return ttl.isZero()
        ? StateTtlConfig.DISABLED
        : StateTtlConfig.newBuilder(ttl.plus(pause)).build();
  }
}
