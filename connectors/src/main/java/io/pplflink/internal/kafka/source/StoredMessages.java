package io.pplflink.internal.kafka.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.RowType;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** Whole messages as rows, so that they can travel and wait in state. Savepoints hold the slots. */
final class StoredMessages implements MessageFormat<Row> {
  private static final long serialVersionUID = 1;

  private static final int TOPIC = 0;
  private static final int PARTITION = 1;
  private static final int OFFSET = 2;
  private static final int KEY = 3;
  private static final int VALUE = 4;
  private static final int HEADERS = 5;

  @Override
  public TypeInformation<Row> type() {
    return RowType.INSTANCE;
  }

  @Override
  public long timeOf(Row message) {
    return message.time;
  }

  @Override
  public void decode(ConsumerRecord<byte[], byte[]> message, Collector<Row> out) {
    Header[] headers = message.headers().toArray();
    var row = new Row(HEADERS + 2 * headers.length);
    row.time = message.timestamp();
    row.slots[TOPIC] = message.topic();
    row.slots[PARTITION] = (long) message.partition();
    row.slots[OFFSET] = message.offset();
    row.slots[KEY] = message.key();
    row.slots[VALUE] = message.value();
    for (int i = 0; i < headers.length; i++) {
      row.slots[HEADERS + 2 * i] = headers[i].key();
      row.slots[HEADERS + 2 * i + 1] = headers[i].value();
    }
    out.collect(row);
  }

  static ConsumerRecord<byte[], byte[]> message(Row row) {
    var headers = new RecordHeaders();
    for (int i = HEADERS; i < row.slots.length; i += 2) {
      headers.add((String) row.slots[i], (byte[]) row.slots[i + 1]);
    }
    return new ConsumerRecord<>(
        (String) row.slots[TOPIC],
        ((Long) requireNonNull(row.slots[PARTITION])).intValue(),
        offset(row),
        row.time,
        TimestampType.CREATE_TIME,
        ConsumerRecord.NULL_SIZE,
        ConsumerRecord.NULL_SIZE,
        (byte[]) row.slots[KEY],
        (byte[]) row.slots[VALUE],
        headers,
        Optional.empty());
  }

  /** What a later message must share to replace this one, as in Kafka's own compaction. */
  static String identity(Row row) {
    String key =
        row.slots[KEY] instanceof byte[] bytes
            ? "=" + new String(bytes, StandardCharsets.ISO_8859_1)
            : "@" + offset(row);
    return row.slots[TOPIC] + "/" + row.slots[PARTITION] + key;
  }

  static long offset(Row row) {
    return (Long) requireNonNull(row.slots[OFFSET]);
  }

  static boolean isTombstone(Row row) {
    return row.slots[VALUE] == null;
  }
}
