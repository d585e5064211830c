package io.pplflink.internal.output.column;

import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the place of each key in a schema. For one thread. */
final class ColumnPositions {
  // Every record may bring new keys, so the memory of them is bounded.
  private static final int MOST_REMEMBERED = 20_000;

  private final ColumnExpansion expansion;
  private final Map<String, ColumnPosition> columns = new HashMap<>();
  private final Map<String, Optional<ColumnPosition>> remembered = new HashMap<>();

  ColumnPositions(ColumnExpansion expansion) {
    this.expansion = expansion;
    List<Part> parts = expansion.schema().parts();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Part.Column column) {
        Type type = column.type().isUnknown() ? BasicType.ANY : column.type();
        boolean dynamic = !column.isStatic() || type == BasicType.ANY;
        columns.putIfAbsent(column.name(), place(i, column.name(), type, dynamic));
      }
    }
  }

  /** The key's place, or null if results do not show it. */
  @Nullable ColumnPosition of(String key) {
    if (remembered.size() > MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(key, this::find).orElse(null);
  }

  /** The places that a table has even if no row has their keys. */
  List<ColumnPosition> always() {
    Schema schema = expansion.schema();
    return schema.alwaysShown().stream().flatMap(key -> find(key).stream()).toList();
  }

  private Optional<ColumnPosition> find(String key) {
    if (Names.isHidden(key)) {
      return Optional.empty();
    } else if (columns.containsKey(key)) {
      return Optional.of(columns.get(key));
    }
    int part = expansion.schema().placeOf(key);
    return part < 0 ? Optional.empty() : Optional.of(place(part, key, BasicType.ANY, true));
  }

  private ColumnPosition place(int part, String key, Type type, boolean dynamic) {
    boolean asText = dynamic && expansion.dynamicAsText();
    return new ColumnPosition(part, key, asText ? BasicType.STRING : type, asText);
  }
}
