package io.pplflink.it.fault;

import java.io.IOError;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Makes the sinks of this JVM slow, or fails them. As an interceptor it reaches Kafka's producers,
 * and through {@link TroubledFileSystem} the folders.
 */
public final class SinkTrouble implements ProducerInterceptor<byte[], byte[]> {
  private static final int MESSAGES_PER_STEP = 100;
  private static final AtomicInteger STEPS_TO_FAILURE = new AtomicInteger();
  private static volatile int millisPerStep;

  private int messages;

  static void slowDown(int millis) {
    millisPerStep = millis;
  }

  static void failAtStep(int step) {
    STEPS_TO_FAILURE.set(step);
  }

  static boolean hasFailed() {
    return STEPS_TO_FAILURE.get() <= 0;
  }

  static void end() {
    slowDown(0);
    failAtStep(0);
  }

  static void step() throws IOException {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millisPerStep));
    if (STEPS_TO_FAILURE.decrementAndGet() == 0) {
      throw new IOException("the test has failed the sink");
    }
  }

  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> message) {
    try {
      if (messages++ % MESSAGES_PER_STEP == 0) {
        step();
      }
    } catch (IOException e) {
      // A producer only logs an interceptor's exceptions.
      throw new IOError(e);
    }
    return message;
  }

  @Override
  public void onAcknowledgement(RecordMetadata answer, Exception failure) {}

  @Override
  public void configure(Map<String, ?> properties) {}

  @Override
  public void close() {}
}
