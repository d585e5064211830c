package io.pplflink.internal.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.JsonOutput;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the ids of a result's rows are made of. Destinations store them, so a change here would make
 * a job that resumes write rows twice.
 *
 * @param scope tells these rows from those of other results that have the same places
 * @param ofGroups whether a row's place is its group, so that new values replace the old. Another
 *     file may have another record at the same offset, so the id of a record covers its values.
 */
public record RowIdentity(String scope, boolean ofGroups) implements Serializable {
  private static final int BYTES = 16;

  /** The id of a row that has this place in its window. */
  public String idOf(Row row, byte[] place, Map<String, @Nullable Object> fields) {
    MessageDigest digest = sha256();
    digest.update(scope.getBytes(UTF_8));
    digest.update(
        ByteBuffer.allocate(3 * Long.BYTES)
            .putLong(row.windowStart)
            .putLong(row.windowEnd)
            .putLong(place.length)
            .array());
    digest.update(place);
    if (!ofGroups) {
      digest.update(JsonOutput.ISO.text(fields).getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  /** Logs hold text of strangers, who must not be able to make one row replace another. */
  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
