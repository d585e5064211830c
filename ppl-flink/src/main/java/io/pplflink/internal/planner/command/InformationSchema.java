package io.pplflink.internal.planner.command;

import io.pplflink.internal.generated.GeneratedSource;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.schema.TypeDefinition;
import io.pplflink.internal.source.RowSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The two sources that describe the named types. */
final class InformationSchema {
  static final String TYPES = "information_schema.user_defined_types";
  static final String ATTRIBUTES = "information_schema.attributes";

  private InformationSchema() {}

  static Optional<RowSource> source(String name, TypeCatalog catalog) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case TYPES ->
          Optional.of(
              table(
                  TYPES,
                  List.of("user_defined_type_name", "format", "class_name"),
                  catalog.definitions().stream().map(InformationSchema::describe).toList()));
      case ATTRIBUTES ->
          Optional.of(
              table(
                  ATTRIBUTES,
                  List.of(
                      "udt_name",
                      "attribute_name",
                      "ordinal_position",
                      "data_type",
                      "attribute_udt_name"),
                  attributes(catalog)));
      default -> Optional.empty();
    };
  }

  private static List<@Nullable Object> describe(TypeDefinition type) {
    Class<?> javaClass = type.javaClass();
    return Arrays.asList(
        type.name(), type.format(), javaClass == null ? null : javaClass.getName());
  }

  private static List<List<@Nullable Object>> attributes(TypeCatalog catalog) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (TypeDefinition type : catalog.definitions()) {
      long position = 0;
      for (Map.Entry<String, Type> member : catalog.members(type.name()).entrySet()) {
        rows.add(
            Arrays.asList(
                type.name(),
                member.getKey(),
                ++position,
                member.getValue().describe(),
                member.getValue().innermost() instanceof NamedType named ? named.name() : null));
      }
    }
    return rows;
  }

  private static RowSource table(
      String name, List<String> columns, List<List<@Nullable Object>> rows) {
    Schema schema =
        Schema.of(
            columns.stream()
                .map(
                    column ->
                        Part.Column.computed(
                            column,
                            column.equals("ordinal_position") ? BasicType.INT : BasicType.STRING))
                .toList());
    List<Map<String, @Nullable Object>> records = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      Map<String, @Nullable Object> record = new HashMap<>();
      columns.forEach(column -> record.put(column, row.get(record.size())));
      records.add(record);
    }
    return new GeneratedSource(name, schema, records, records.size());
  }
}
