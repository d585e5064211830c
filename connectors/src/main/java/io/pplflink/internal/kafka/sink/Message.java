package io.pplflink.internal.kafka.sink;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.output.window.WindowBounds;
import io.pplflink.internal.row.Row;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * What goes to Kafka.
 *
 * @param key empty if it has none
 * @param value empty for a tombstone
 * @param windowStart the window's start, or {@link Row#NO_TIME}
 * @param ordered whether it must stay behind the earlier messages of its window
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are only passed on, never compared.
public record Message(byte[] key, byte[] value, long windowStart, long windowEnd, boolean ordered) {
  public static Message of(
      byte[] key, byte[] value, WindowBounds window, boolean ordered, int mostBytes) {
    if (key.length + value.length > mostBytes) {
      // The same row would come again after every restart.
      throw new SuppressRestartsException(
          PplException.runtime(
                  "a result row is too large: it needs a message of %d bytes, and max_message_bytes is %d"
                      .formatted(key.length + value.length, mostBytes),
                  null)
              .withHint(
                  "raise it on the sink, and max.message.bytes on the topic; then start the job again from its checkpoint"));
    }
    return new Message(key, value, window.start(), window.end(), ordered);
  }
}
