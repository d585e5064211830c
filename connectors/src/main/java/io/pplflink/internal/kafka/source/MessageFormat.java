package io.pplflink.internal.kafka.source;

import io.pplflink.internal.row.Row;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What a source makes of its messages. */
interface MessageFormat<T> extends Serializable {
  TypeInformation<T> type();

  void decode(ConsumerRecord<byte[], byte[]> message, Collector<T> out);

  /** The event time of something that was decoded, or {@link Row#NO_TIME}. */
  long timeOf(T decoded);
}
