package io.pplflink.internal.extension;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import io.pplflink.internal.value.JavaValues;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.ResultRow;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * A row for a sink of an extension.
 *
 * @param start of its window, in epoch milliseconds; or {@link Row#NO_TIME}
 */
record FinishedRow(
    Map<String, @Nullable Object> values,
    long start,
    long end,
    @Nullable String digest,
    @Nullable String key,
    boolean isDeleted)
    implements ResultRow {
  static final TypeInformation<ResultRow> TYPE =
      new OpaqueType<>(ResultRow.class, new FinishedRowSerializer());

  @Override
  public Map<String, @Nullable Object> fields() {
    return JavaValues.objects(values);
  }

  @Override
  public String json() {
    return JsonOutput.ISO.text(values);
  }

  @Override
  public Optional<Instant> windowStart() {
    return instant(start);
  }

  @Override
  public Optional<Instant> windowEnd() {
    return instant(end);
  }

  @Override
  public Optional<String> id() {
    return Optional.ofNullable(digest);
  }

  @Override
  public Optional<String> changeKey() {
    return Optional.ofNullable(key);
  }

  private Optional<Instant> instant(long bound) {
    return end == Row.NO_TIME ? Optional.empty() : Optional.of(Instant.ofEpochMilli(bound));
  }
}
