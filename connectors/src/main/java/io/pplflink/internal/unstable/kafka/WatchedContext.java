package io.pplflink.internal.unstable.kafka;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobInfo;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.metrics.groups.SinkWriterMetricGroup;
import org.apache.flink.util.UserCodeClassLoader;
import org.apache.flink.util.function.ThrowingRunnable;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * A task's context, through which we hear what the broker answers to the connector's writer.
 *
 * @param onAnswer is called for each message, by the producer's thread
 * @param onFailure may throw another in place of a failure that the writer reports through the
 *     mailbox
 */
record WatchedContext(
    WriterInitContext task, Consumer<RecordMetadata> onAnswer, Consumer<Exception> onFailure)
    implements WriterInitContext {
  @Override
  @SuppressWarnings("unchecked") // The connector asks for this type.
  public <T> Optional<Consumer<T>> metadataConsumer() {
    return Optional.of((Consumer<T>) onAnswer);
  }

  @Override
  public MailboxExecutor getMailboxExecutor() {
    return new Mailbox(task.getMailboxExecutor(), onFailure);
  }

  @Override
  public UserCodeClassLoader getUserCodeClassLoader() {
    return task.getUserCodeClassLoader();
  }

  @Override
  public ProcessingTimeService getProcessingTimeService() {
    return task.getProcessingTimeService();
  }

  @Override
  public SinkWriterMetricGroup metricGroup() {
    return task.metricGroup();
  }

  @Override
  public SerializationSchema.InitializationContext asSerializationSchemaInitializationContext() {
    return task.asSerializationSchemaInitializationContext();
  }

  @Override
  public boolean isObjectReuseEnabled() {
    return task.isObjectReuseEnabled();
  }

  @Override
  public <T> TypeSerializer<T> createInputSerializer() {
    return task.createInputSerializer();
  }

  @Override
  public OptionalLong getRestoredCheckpointId() {
    return task.getRestoredCheckpointId();
  }

  @Override
  public JobInfo getJobInfo() {
    return task.getJobInfo();
  }

  @Override
  public TaskInfo getTaskInfo() {
    return task.getTaskInfo();
  }

  private record Mailbox(MailboxExecutor task, Consumer<Exception> onFailure)
      implements MailboxExecutor {
    @Override
    public void execute(
        MailOptions options,
        ThrowingRunnable<? extends Exception> mail,
        String description,
        Object... arguments) {
      ThrowingRunnable<Exception> watched =
          () -> {
            try {
              mail.run();
            } catch (Exception e) {
              onFailure.accept(e);
              throw e;
            }
          };
      task.execute(options, watched, description, arguments);
    }

    @Override
    public void yield() throws InterruptedException {
      task.yield();
    }

    @Override
    public boolean tryYield() {
      return task.tryYield();
    }

    @Override
    public boolean shouldInterrupt() {
      return task.shouldInterrupt();
    }
  }
}
