package io.pplflink.internal.table.type;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.value.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;

class TableValuesTest {
  @Test
  void jsonSurvivesAVariant() {
    Object value =
        Json.parse(
            """
            {"id":9007199254740993,"big":99999999999999999999,"price":99.99,"zip":"007",
             "all":[true,null,{"a":[]}],"":{}}""");
    assertThat(Variants.value(Variants.of(value))).isEqualTo(value);
  }

  @Test
  void timeThatNoVariantHoldsIsText() {
    LocalDateTime time = LocalDateTime.of(2026, 3, 1, 10, 0);
    assertThat(Variants.value(Variants.of(time))).isEqualTo(time);
    assertThat(Variants.value(Variants.of(time.withYear(9999)))).isEqualTo("9999-03-01 10:00:00");
  }

  @Test
  void valueTakesANestedTypeOrIsNull() {
    DataType type =
        DataTypes.ROW(
            DataTypes.FIELD("price", DataTypes.DECIMAL(4, 2)),
            DataTypes.FIELD("codes", DataTypes.ARRAY(DataTypes.INT())),
            DataTypes.FIELD("at", DataTypes.TIMESTAMP_LTZ(3)));
    assertThat(
            object("{'price':1.005,'codes':[1,'2',null],'at':'1970-01-01T00:00:01.2349Z'}", type))
        .isEqualTo(
            Row.of(new BigDecimal("1.01"), new Integer[] {1, 2, null}, Instant.ofEpochMilli(1234)));
    assertThat(object("{'price':100}", type)).isNull();
    assertThat(object("{'codes':['x']}", type)).isNull();
  }

  @Test
  void resultHasItsNamedColumnsAndAMapOfTheRest() {
    Schema schema =
        Schema.OPEN.putFirst(
            List.of(
                Part.Column.computed("n", BasicType.INT),
                new Part.Column("nil", BasicType.ANY, false, true),
                new Part.Column("gone", BasicType.ANY, false, true)));
    Layout layout = Layout.of(schema, Requirement.ALL);
    var row = layout.newRow();
    Map<String, Object> fields =
        Values.members(Json.parse("{\"n\":1,\"nil\":null,\"_MAP\":\"x\"}"));
    fields.forEach((key, value) -> layout.put(row, key, value));
    var shape = new TableShape(schema, layout);
    assertThat(shape.rowType())
        .hasToString("ROW<`n` INT, `nil` VARIANT, `gone` VARIANT, `_MAP` MAP<STRING, VARIANT>>");
    assertThat(shape.convert(row))
        .isEqualTo(Row.of(1, Variants.of(null), null, Map.of("_MAP", Variants.of("x"))));
    assertThat(TableRecord.fields(shape.convert(row), DataType.getFieldNames(shape.rowType())))
        .isEqualTo(fields);
  }

  private static Object object(String json, DataType type) {
    return TableValues.object(Json.parse(json.replace('\'', '"')), type, ZoneOffset.UTC);
  }
}
