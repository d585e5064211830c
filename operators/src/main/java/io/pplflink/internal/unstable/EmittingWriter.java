package io.pplflink.internal.unstable;

import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.ChainingStrategy;
import org.apache.flink.streaming.api.operators.OneInputStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.apache.flink.streaming.runtime.operators.sink.SinkWriterOperatorFactory;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Flink's own operator for a sink's writer, with an output. A sink that is added in the public way
 * has none, so its writer could not pass on what it fails to write.
 */
public final class EmittingWriter<I, O> extends AbstractStreamOperatorFactory<O>
    implements OneInputStreamOperatorFactory<I, O> {
  /** Makes the sink of one task. */
  public interface Binder<I, O> extends Serializable {
    /** A sink with no committer, whose writer may emit from the task's thread. */
    Sink<I> bind(Consumer<O> emit);
  }

  private final Sink<I> unbound;
  private final Binder<I, O> binder;

  private EmittingWriter(Sink<I> unbound, Binder<I, O> binder) {
    this.unbound = unbound;
    this.binder = binder;
    setChainingStrategy(ChainingStrategy.ALWAYS);
  }

  /** Writes a stream, and gives what the writers emit. */
  public static <I, O> SingleOutputStreamOperator<O> after(
      DataStream<I> input, Sink<I> unbound, Binder<I, O> binder, TypeInformation<O> type) {
    SingleOutputStreamOperator<O> writer =
        input.transform("writer", type, new EmittingWriter<>(unbound, binder));
    Parallelism.follow(input, writer);
    return writer;
  }

  @Override
  @SuppressWarnings({
    "unchecked", // With no committer, Flink's operator emits nothing of its own type.
    "TypeParameterUnusedInFormals" // Flink's signature.
  })
  public <T extends StreamOperator<O>> T createStreamOperator(
      StreamOperatorParameters<O> parameters) {
    Output<StreamRecord<O>> output = parameters.getOutput();
    Thread task = Thread.currentThread();
    Sink<I> sink =
        binder.bind(
            element -> {
              // From another thread it could fall behind the checkpoint that covers its cause.
              if (!Thread.currentThread().equals(task)) {
                throw new IllegalStateException(
                    "a writer must report from its task's thread; use the mailbox executor of its context");
              }
              output.collect(new StreamRecord<>(element));
            });
    AbstractStreamOperatorFactory<?> flinks = new SinkWriterOperatorFactory<>(sink);
    flinks.setProcessingTimeService(processingTimeService);
    flinks.setMailboxExecutor(parameters.getMailboxExecutor());
    return ((AbstractStreamOperatorFactory<O>) flinks).createStreamOperator(parameters);
  }

  @Override
  @SuppressWarnings("rawtypes") // Flink's signature.
  public Class<? extends StreamOperator> getStreamOperatorClass(ClassLoader loader) {
    return new SinkWriterOperatorFactory<>(unbound).getStreamOperatorClass(loader);
  }
}
