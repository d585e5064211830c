package io.pplflink.internal.table.type;

import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.unstable.FlinkRelease;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;

/** The Flink SQL type of each of our types, and the other way round. */
public final class TableTypes {
  /** The name of the column that holds the fields that have no column of their own. */
  public static final String MAP_COLUMN = "_MAP";

  /** The type of a value that may be anything: {@code VARIANT}, or text where Flink has none. */
  public static final DataType DYNAMIC =
      FlinkRelease.HAS_VARIANT ? DataTypes.VARIANT() : DataTypes.STRING();

  /** The type of {@link #MAP_COLUMN}. */
  public static final DataType MAP = DataTypes.MAP(DataTypes.STRING(), DYNAMIC);

  private TableTypes() {}

  /** A named type is a {@code ROW}, or a {@code VARIANT} where it occurs inside itself. */
  public static DataType dataType(Type type) {
    return dataType(type, List.of());
  }

  private static DataType dataType(Type type, List<Type> around) {
    List<Type> inside = Stream.concat(around.stream(), Stream.of(type)).toList();
    if (type instanceof ArrayType array) {
      return DataTypes.ARRAY(dataType(array.element(), around));
    } else if (type instanceof TupleType row) {
      return DataTypes.ROW(
          row.members().stream().map(member -> dataType(member, around)).toArray(DataType[]::new));
    } else if (type instanceof NamedType named) {
      return around.contains(named)
          ? DYNAMIC
          : DataTypes.ROW(
              named.members().entrySet().stream()
                  .map(
                      member ->
                          DataTypes.FIELD(member.getKey(), dataType(member.getValue(), inside)))
                  .toList());
    }
    return switch ((BasicType) type) {
      case BOOLEAN -> DataTypes.BOOLEAN();
      case TINYINT -> DataTypes.TINYINT();
      case SMALLINT -> DataTypes.SMALLINT();
      case INT -> DataTypes.INT();
      case BIGINT -> DataTypes.BIGINT();
      case FLOAT -> DataTypes.FLOAT();
      case DOUBLE -> DataTypes.DOUBLE();
      case STRING, IP, INTERVAL -> DataTypes.STRING();
      case TIMESTAMP -> DataTypes.TIMESTAMP(9);
      case DATE -> DataTypes.DATE();
      case TIME -> DataTypes.TIME(3);
      case STRUCT, ANY, NULL -> DYNAMIC;
    };
  }

  /** The type of what {@link TableValues#value} gives for a column of this type. */
  public static Type type(LogicalType column) {
    return switch (column.getTypeRoot()) {
      case BOOLEAN -> BasicType.BOOLEAN;
      case TINYINT -> BasicType.TINYINT;
      case SMALLINT -> BasicType.SMALLINT;
      case INTEGER -> BasicType.INT;
      case BIGINT -> BasicType.BIGINT;
      case FLOAT -> BasicType.FLOAT;
      case DOUBLE -> BasicType.DOUBLE;
      case CHAR, VARCHAR, BINARY, VARBINARY -> BasicType.STRING;
      case TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE, TIMESTAMP_WITH_TIME_ZONE ->
          BasicType.TIMESTAMP;
      case DATE -> BasicType.DATE;
      case TIME_WITHOUT_TIME_ZONE -> BasicType.TIME;
      case ARRAY -> new ArrayType(type(column.getChildren().get(0)));
      case ROW, MAP, MULTISET -> BasicType.STRUCT;
      default -> BasicType.ANY;
    };
  }
}
