package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.schema.TypeCatalog;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a source's files are read.
 *
 * @param encoding the name of the character set of files that have no byte-order mark
 * @param separator what is between the cells of CSV; null to find that out
 * @param eventStart a regular expression for the start of a record of several lines; or null
 * @param progress how event time goes on while the file is followed
 */
public record FileSettings(
    RecordSettings records,
    String encoding,
    @Nullable Character separator,
    @Nullable String eventStart,
    PartitionProgress progress)
    implements Serializable {

  FileSettings using(TypeCatalog types) {
    return new FileSettings(records.using(types), encoding, separator, eventStart, progress);
  }

  public static FileSettings of(RecordSettings records) {
    return new FileSettings(records, UTF_8.name(), null, null, PartitionProgress.DEFAULT);
  }
}
