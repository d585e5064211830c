package io.pplflink.internal.runtime.serializer;

import io.pplflink.internal.row.Row;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The Flink type of a {@link Row}, whatever its layout. */
public final class RowType {
  public static final TypeInformation<Row> INSTANCE =
      new OpaqueType<>(Row.class, new RowSerializer());

  private RowType() {}
}
