package io.pplflink.spi;

import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.api.connector.sink2.Sink;

/**
 * A sink whose destination may refuse single rows. They become dead letters, and the job goes on.
 * Such a sink cannot also have a committer.
 */
@PublicEvolving
public interface SupportsRefusals {
  /**
   * Gives the sink somewhere to report. Each task calls this once, and takes its writer from the
   * result.
   *
   * @param refusals belongs to the task, and is not serializable
   * @return the sink that reports there
   */
  Sink<ResultRow> reportingTo(Refusals refusals);

  /** Takes the rows that a destination will never accept. */
  @FunctionalInterface
  interface Refusals {
    /**
     * Makes a dead letter of the kind {@code refused}. Call it on the task's thread: from the
     * writer's methods, or through the mailbox executor of its context.
     *
     * @param row the row's text, usually its {@link ResultRow#json}
     * @param reason what the destination said; it should hold no secret
     */
    void report(String row, String reason);
  }
}
