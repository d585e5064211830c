package io.pplflink.internal.unstable.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.flink.api.connector.sink2.InitContext;
import org.jspecify.annotations.Nullable;

/**
 * How a sink's transactional ids start. The connector aborts each open transaction whose id starts
 * with its prefix, so no sink's prefix may start another's.
 */
public sealed interface TransactionIds extends Serializable {
  String prefix(InitContext context);

  /** A prefix from the configuration. The ending keeps {@code job1} apart from {@code job10}. */
  record Given(String start) implements TransactionIds {
    @Override
    public String prefix(InitContext context) {
      return start + "-pool";
    }
  }

  /**
   * A prefix that no other sink of this job or of another has.
   *
   * @param job what the job is known by in all its runs; if null, Flink's id for this run
   */
  record Derived(String start, @Nullable String job, String operator) implements TransactionIds {
    @Override
    public String prefix(InitContext context) {
      String owner = (job == null ? context.getJobInfo().getJobId() : job) + "\n" + operator;
      long hash = UUID.nameUUIDFromBytes(owner.getBytes(UTF_8)).getLeastSignificantBits();
      return start + "-" + HexFormat.of().toHexDigits(hash);
    }
  }
}
