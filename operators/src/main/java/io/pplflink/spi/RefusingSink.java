package io.pplflink.spi;

import java.io.IOException;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/**
 * A sink whose destination may refuse single rows. They become dead letters, and the job goes on.
 *
 * <p>It has no committer and no state, so its writer delivers at least once: {@link
 * SinkWriter#flush} must not return until each row so far is written or reported.
 */
@PublicEvolving
public interface RefusingSink extends Sink<ResultRow> {
  /**
   * Makes the writer of one task.
   *
   * @param context the task
   * @param refusals where the writer reports
   * @return the writer
   * @throws IOException if it cannot be opened
   */
  SinkWriter<ResultRow> createWriter(WriterInitContext context, Refusals refusals)
      throws IOException;

  /** Outside a query there are no dead letters, so a refusal fails the task. */
  @Override
  default SinkWriter<ResultRow> createWriter(WriterInitContext context) throws IOException {
    return createWriter(
        context,
        (row, reason) -> {
          throw new IllegalStateException("a row was refused: " + reason);
        });
  }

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
