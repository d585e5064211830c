package io.pplflink.internal.kafka.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.sink.ResultShape;
import java.util.function.Function;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/**
 * {@link RowMessages} for the rows of many queries. One that is too large is a dead letter: a
 * single query must not end the job of all.
 */
final class SharedMessages extends ProcessFunction<Row, Message> {
  private static final long serialVersionUID = 1;

  private final ResultShape result;
  private final int mostBytes;
  private final String origin;

  private transient Function<Row, RowMessages> encoders;
  private transient JobErrorReporter errors;

  SharedMessages(ResultShape result, int mostBytes, String origin) {
    this.result = result;
    this.mostBytes = mostBytes;
    this.origin = origin;
  }

  @Override
  public void open(OpenContext context) {
    errors = new JobErrorReporter(getRuntimeContext());
    encoders =
        result.perQuery(
            shape -> {
              var encoder =
                  new RowMessages(shape.expansion(), shape.changeKey(), Integer.MAX_VALUE);
              encoder.open(context);
              return encoder;
            });
  }

  @Override
  public void processElement(
      Row row, ProcessFunction<Row, Message>.Context context, Collector<Message> out) {
    Message message = encoders.apply(row).map(row);
    int bytes = message.key().length + message.value().length;
    if (bytes <= mostBytes) {
      out.collect(message);
      return;
    }
    String reason =
        "a row of the query '%s' is too large: it needs a message of %d bytes, and max_message_bytes is %d"
            .formatted(row.query, bytes, mostBytes);
    errors.report(ErrorReporter.Kind.REFUSED, () -> reason);
    context.output(
        DeadLetters.TAG,
        DeadLetters.of(
            ErrorReporter.Kind.REFUSED, reason, origin, new String(message.value(), UTF_8)));
  }
}
