package io.pplflink.internal.kafka.source;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import java.io.Serializable;
import java.util.List;

/**
 * How messages become rows.
 *
 * @param oneTopic whether a partition and an offset are enough to tell messages apart
 */
public record MessageSettings(
    RecordSettings records, List<MessageMetadata> metadata, boolean oneTopic)
    implements Serializable {
  MessageSettings using(TypeCatalog types) {
    return new MessageSettings(records.using(types), metadata, oneTopic);
  }

  Schema schema() {
    Schema schema = records.schema();
    for (MessageMetadata item : metadata) {
      schema = schema.assign(item.field(), item.type());
    }
    return schema;
  }
}
