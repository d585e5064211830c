package io.pplflink.internal.table;

import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.Retractions;
import io.pplflink.internal.table.type.TableShape;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.RowKind;

/** Turns the rows of a query into a table of a user's job. */
public final class ResultTable {
  private ResultTable() {}

  public static Table of(
      TimedRows result,
      StreamExecutionEnvironment env,
      StreamTableEnvironment tables,
      String idPrefix) {
    Plan plan = result.plan();
    var shape = new TableShape(plan.last().schema(), plan.layout(plan.last()));
    String timeColumn = result.timeColumn();
    if (timeColumn != null) {
      shape.makeTimeAttribute(timeColumn);
    }
    DataStream<Row> rows = result.addTo(env, idPrefix);
    var name = new OperatorName(idPrefix + "/table", "table");
    boolean changes = plan.last().flow().isChangelog();
    DataStream<Row> all = changes ? Retractions.of(name.part("retractions"), rows) : rows;
    MapFunction<Row, org.apache.flink.types.Row> convert =
        row -> {
          var converted = shape.convert(row);
          converted.setKind(row.retracted ? RowKind.DELETE : RowKind.INSERT);
          return converted;
        };
    var converted = name.on(Chains.after(all, all.map(convert, streamType(shape.rowType()))));
    Schema.Builder columns = Schema.newBuilder().fromRowDataType(shape.rowType());
    Schema schema =
        (timeColumn == null ? columns : columns.watermark(timeColumn, "SOURCE_WATERMARK()"))
            .build();
    return changes
        ? tables.fromChangelogStream(converted, schema)
        : tables.fromDataStream(converted, schema);
  }

  private static TypeInformation<org.apache.flink.types.Row> streamType(DataType row) {
    return Types.ROW_NAMED(
        DataType.getFieldNames(row).toArray(String[]::new),
        row.getChildren().stream().map(ResultTable::fieldType).toArray(TypeInformation<?>[]::new));
  }

  private static TypeInformation<?> fieldType(DataType type) {
    return switch (type.getLogicalType().getTypeRoot()) {
      case ARRAY -> Types.OBJECT_ARRAY(fieldType(type.getChildren().get(0)));
      case MAP -> Types.MAP(Types.STRING, fieldType(type.getChildren().get(1)));
      case VARIANT -> Types.VARIANT;
      case TIMESTAMP_WITHOUT_TIME_ZONE -> Types.LOCAL_DATE_TIME;
      case DATE -> Types.LOCAL_DATE;
      case TIME_WITHOUT_TIME_ZONE -> Types.LOCAL_TIME;
      default -> TypeInformation.of(type.getConversionClass());
    };
  }
}
