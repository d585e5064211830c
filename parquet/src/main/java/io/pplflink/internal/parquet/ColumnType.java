package io.pplflink.internal.parquet;

import static org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit.MICROS;

import io.pplflink.internal.output.CellKind;
import io.pplflink.internal.output.OutputColumn;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Type;
import java.util.Locale;
import java.util.Set;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** What a column is written as. A column takes the first of these that holds all its values. */
enum ColumnType {
  /** No value says what it is, so readers take its type from other files. */
  NULL,
  BOOLEAN(CellKind.BOOLEAN),
  BIGINT(CellKind.INTEGER, CellKind.LONG_INTEGER),
  DOUBLE(CellKind.INTEGER, CellKind.DOUBLE),
  TIMESTAMP(CellKind.TIMESTAMP),
  DATE(CellKind.DATE),
  TIME(CellKind.TIME),
  /**
   * Text, and not Parquet's JSON type: DuckDB would cast the field's text in other windows to that,
   * and fail.
   */
  JSON(CellKind.ARRAY, CellKind.OBJECT),
  STRING(CellKind.values());

  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
  private final Set<CellKind> kinds;

  ColumnType(CellKind... kinds) {
    this.kinds = Set.of(kinds);
  }

  static ColumnType of(OutputColumn column) {
    ColumnType planned = planned(column.type());
    // A type that the plan gives is the same in every window.
    if (planned != STRING && planned.kinds.containsAll(column.kinds())) {
      return planned;
    }
    for (ColumnType type : values()) {
      if (type != NULL && !column.kinds().isEmpty() && type.kinds.containsAll(column.kinds())) {
        return type;
      }
    }
    return STRING;
  }

  private static ColumnType planned(Type type) {
    if (!(type instanceof BasicType basic)) {
      return JSON;
    }
    return switch (basic) {
      case ANY, NULL -> NULL;
      case BOOLEAN -> BOOLEAN;
      case TINYINT, SMALLINT, INT, BIGINT -> BIGINT;
      case FLOAT, DOUBLE -> DOUBLE;
      case TIMESTAMP -> TIMESTAMP;
      case DATE -> DATE;
      case TIME -> TIME;
      case STRUCT -> JSON;
      case STRING, IP, INTERVAL -> STRING;
    };
  }

  /** The type that other programs find. */
  String label() {
    return (this == JSON ? STRING : this).name().toLowerCase(Locale.ROOT);
  }

  PrimitiveType named(String name) {
    var type =
        switch (this) {
          case NULL ->
              Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.unknownType());
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case BIGINT -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(LogicalTypeAnnotation.timestampType(true, MICROS));
          case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
          case TIME ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(LogicalTypeAnnotation.timeType(false, MICROS));
          case JSON, STRING ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
        };
    return type.named(name);
  }
}
