package io.pplflink.internal.unstable.kafka;

import io.pplflink.internal.unstable.kafka.PendingTransaction.Witness;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * How a transaction ended whose commit the broker refused. The refusal does not say: it is the same
 * for one that was aborted as for one that was committed, and whose id was then used again.
 */
enum TransactionOutcome {
  COMMITTED,
  ABORTED,
  UNKNOWN;

  // A transaction that is open further back holds a reader up, and may stay so for minutes.
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  static TransactionOutcome of(PendingTransaction pending, Map<String, String> properties)
      throws InterruptedException {
    TransactionOutcome told = askCoordinator(pending, properties);
    Witness witness = pending.witness();
    if (told == COMMITTED || witness == null) {
      return told;
    }
    TransactionOutcome seen = readTopic(witness, properties);
    return seen == UNKNOWN ? told : seen;
  }

  /** It knows only the last transaction of an id, and forgets an id after a week. */
  private static TransactionOutcome askCoordinator(
      PendingTransaction pending, Map<String, String> properties) throws InterruptedException {
    TransactionDescription last;
    try (Admin admin = Admin.create(new HashMap<>(properties))) {
      last = admin.describeTransactions(List.of(pending.id())).description(pending.id()).get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TransactionalIdNotFoundException) {
        return UNKNOWN;
      }
      throw new KafkaException("cannot look up the transaction '" + pending.id() + "'", e);
    }
    // The end of a transaction may raise the epoch by one, and so does the next use of its id.
    int raised = last.producerEpoch() - pending.committable().getEpoch();
    if (last.producerId() != pending.committable().getProducerId() || raised < 0 || raised > 1) {
      return UNKNOWN;
    }
    return switch (last.state()) {
      case PREPARE_COMMIT, COMPLETE_COMMIT -> COMMITTED;
      case PREPARE_ABORT, COMPLETE_ABORT, PREPARE_EPOCH_FENCE ->
          last.transactionStartTimeMs().orElse(0) <= pending.preparedAt() ? ABORTED : UNKNOWN;
      default -> UNKNOWN;
    };
  }

  /** A message was aborted if it is in the topic, and hidden from who reads only committed ones. */
  private static TransactionOutcome readTopic(Witness witness, Map<String, String> properties) {
    try {
      return switch (look(witness, "read_committed", properties)) {
        case FOUND -> COMMITTED;
        case PASSED ->
            look(witness, "read_uncommitted", properties) == Sighting.FOUND ? ABORTED : UNKNOWN;
        case NOT_REACHED -> UNKNOWN;
      };
    } catch (AuthorizationException | InvalidOffsetException deniedOrExpired) {
      return UNKNOWN;
    }
  }

  private enum Sighting {
    FOUND,
    PASSED,
    NOT_REACHED
  }

  private static Sighting look(Witness witness, String isolation, Map<String, String> properties) {
    Map<String, Object> settings = new HashMap<>(properties);
    // Those that are given are a producer's.
    settings.remove(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG);
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
    try (var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(witness.partition()));
      consumer.seek(witness.partition(), witness.offset());
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (System.nanoTime() - deadline < 0) {
        for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
          if (message.offset() == witness.offset()) {
            return Sighting.FOUND;
          }
        }
        if (consumer.position(witness.partition()) > witness.offset()) {
          return Sighting.PASSED;
        }
      }
      return Sighting.NOT_REACHED;
    }
  }
}
