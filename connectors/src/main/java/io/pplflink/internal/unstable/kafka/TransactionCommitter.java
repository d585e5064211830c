package io.pplflink.internal.unstable.kafka;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.JobOptions;
import io.pplflink.internal.runtime.metrics.Notices;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;

/**
 * Commits with the connector's committer, which only logs a lost transaction, and fails on one that
 * was committed so long ago that the broker has forgotten it.
 *
 * @param restored whether the task started from a checkpoint, whose commits it then repeats
 */
record TransactionCommitter(
    Committer<KafkaCommittable> connector, TopicSink<?> sink, boolean restored)
    implements Committer<PendingTransaction> {
  @Override
  public void commit(Collection<CommitRequest<PendingTransaction>> requests)
      throws IOException, InterruptedException {
    for (CommitRequest<PendingTransaction> request : requests) {
      var attempt = new Attempt(request);
      connector.commit(List.of(attempt));
      if (attempt.refused) {
        settle(request);
      }
    }
  }

  @Override
  public void close() throws Exception {
    connector.close();
  }

  private void settle(CommitRequest<PendingTransaction> request)
      throws IOException, InterruptedException {
    PendingTransaction pending = request.getCommittable();
    boolean repeated = restored && pending.stored();
    if (repeated) {
      EarlierTransactions.abortNextUse(pending, sink.properties());
    }
    TransactionOutcome outcome = TransactionOutcome.of(pending, sink.properties());
    String transaction =
        "the transaction '%s' of the topic '%s'".formatted(pending.id(), sink.topic());
    if (outcome == TransactionOutcome.COMMITTED) {
      request.signalAlreadyCommitted();
    } else if (outcome == TransactionOutcome.UNKNOWN && repeated) {
      Notices.warn(
          "Kafka no longer tells how "
              + transaction
              + " ended. After a stop with a savepoint it was committed; after a crash, the rows of the last checkpoint may be missing.");
      request.signalAlreadyCommitted();
    } else {
      PplException loss = loss(transaction);
      // Also if the job ends: Flink drops the cause of a failure during a stop with a savepoint.
      Notices.warn(loss.message());
      if (!repeated || !sink.acceptsLoss()) {
        // A restart would start from the checkpoint that has these rows as written.
        throw new SuppressRestartsException(loss);
      }
      request.signalFailedWithKnownReason(loss);
    }
  }

  private PplException loss(String transaction) {
    return PplException.runtime(
            transaction + " was aborted or fenced before its commit, and its rows are lost", null)
        .withHint(
            ("it was open for longer than transaction.timeout.ms (%s), or another job has the same transactional_id_prefix."
                    + " To write the rows again, resume from an earlier savepoint; to go on without them, resume with -D %s=true")
                .formatted(
                    sink.properties().get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
                    JobOptions.IGNORE_LOST_TRANSACTIONS.key()));
  }

  /** Passes on all that the connector says of a commit, but for the broker's refusal. */
  private static final class Attempt implements CommitRequest<KafkaCommittable> {
    private final CommitRequest<PendingTransaction> request;
    private boolean refused;

    Attempt(CommitRequest<PendingTransaction> request) {
      this.request = request;
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable().committable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void signalFailedWithKnownReason(Throwable failure) {
      refused = true;
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      refused =
          Stream.of(
                  InvalidPidMappingException.class,
                  InvalidProducerEpochException.class,
                  InvalidTxnStateException.class,
                  ProducerFencedException.class)
              .anyMatch(refusal -> ExceptionUtils.findThrowable(failure, refusal).isPresent());
      if (!refused) {
        request.signalFailedWithUnknownReason(failure);
      }
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable updated) {
      PendingTransaction old = request.getCommittable();
      request.updateAndRetryLater(
          new PendingTransaction(updated, old.witness(), old.preparedAt(), old.stored()));
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }
}
