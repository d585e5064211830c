package io.pplflink.internal.unstable.kafka;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;

/**
 * What a run with another prefix left open after its last checkpoint, and what consumers would wait
 * for. The connector would abort all that starts with that prefix, and so those of other jobs: the
 * default prefix of version 0.1.0 starts that of every later job with the same sink and topic.
 */
final class EarlierTransactions {
  private EarlierTransactions() {}

  static void abort(Collection<KafkaWriterState> states, Map<String, String> properties)
      throws IOException {
    if (states.isEmpty()) {
      return;
    }
    Set<String> toCommit =
        states.stream()
            .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
            .map(CheckpointTransaction::getTransactionalId)
            .collect(Collectors.toSet());
    try (Admin admin = Admin.create(new HashMap<>(properties))) {
      var open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
      List<String> left =
          admin.listTransactions(open).all().get().stream()
              .map(TransactionListing::transactionalId)
              .filter(id -> !toCommit.contains(id))
              .filter(id -> states.stream().anyMatch(state -> owns(state, id)))
              .toList();
      admin.fenceProducers(left).all().get();
    } catch (ExecutionException e) {
      throw new IOException("cannot abort the Kafka transactions of the job's earlier run", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while aborting Kafka transactions");
    }
  }

  /**
   * For a restored transaction whose commit was refused. The earlier run may have committed it and
   * used its id again, and the connector aborts nothing under an id that it has restored.
   */
  static void abortNextUse(PendingTransaction pending, Map<String, String> properties)
      throws IOException, InterruptedException {
    try (Admin admin = Admin.create(new HashMap<>(properties))) {
      TransactionDescription last =
          admin.describeTransactions(List.of(pending.id())).description(pending.id()).get();
      if (last.state() == TransactionState.ONGOING) {
        admin.fenceProducers(List.of(pending.id())).all().get();
      }
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TransactionalIdNotFoundException)) {
        throw new IOException("cannot abort what is open under the id '" + pending.id() + "'", e);
      }
    }
  }

  /** The same state, from which the connector learns of no other prefix. */
  static KafkaWriterState renamed(KafkaWriterState state, String prefix) {
    return new KafkaWriterState(
        prefix,
        state.getOwnedSubtaskId(),
        state.getTotalNumberOfOwnedSubtasks(),
        state.getTransactionOwnership(),
        state.getPrecommittedTransactionalIds());
  }

  /** An id is the prefix, a subtask and a number. */
  private static boolean owns(KafkaWriterState state, String id) {
    Matcher parts =
        Pattern.compile(Pattern.quote(state.getTransactionalIdPrefix()) + "-(\\d{1,5})-\\d+")
            .matcher(id);
    return parts.matches()
        && Integer.parseInt(parts.group(1)) % state.getTotalNumberOfOwnedSubtasks()
            == state.getOwnedSubtaskId();
  }
}
