package io.pplflink.internal.explorer.view;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Takes rows until a table has as many, or is as large, as it may be. */
final class TableBuilder {
  /** What the tables of one update may hold together. */
  static final int MOST_CHARACTERS = 16_000_000;

  private final Schema schema;
  private final int mostRows;
  private final List<ShownRow> rows = new ArrayList<>();
  private long room;
  private boolean cut;

  TableBuilder(Schema schema, int mostRows, int mostCharacters) {
    this.schema = schema;
    this.mostRows = mostRows;
    room = mostCharacters;
  }

  void add(Supplier<ShownRow> row) {
    cut |= rows.size() >= mostRows || room <= 0;
    if (!cut) {
      ShownRow shown = row.get();
      rows.add(shown);
      room -= shown.size();
    }
  }

  boolean isCut() {
    return cut;
  }

  /** The columns are in the order of {@code ppl query}, with objects opened into their paths. */
  ShownTable build(boolean leftRowsOut) {
    Set<String> paths = new HashSet<>();
    rows.forEach(row -> row.cells().forEach(cell -> paths.add(cell.path())));
    for (String name : schema.alwaysShown()) {
      if (paths.stream().noneMatch(path -> Names.isBelow(path, name))) {
        paths.add(name);
      }
    }
    Map<String, Integer> places =
        paths.stream().collect(Collectors.toMap(path -> path, this::placeOf));
    List<String> columns =
        paths.stream()
            .sorted(
                Comparator.<String>comparingInt(path -> requireNonNull(places.get(path)))
                    .thenComparing(Names.ORDER))
            .toList();
    return new ShownTable(columns, List.copyOf(rows), cut || leftRowsOut);
  }

  private int placeOf(String path) {
    List<String> keys = Names.candidateKeys(path);
    return keys.stream()
        .filter(key -> schema.column(key).isPresent())
        .findFirst()
        .or(() -> keys.stream().filter(schema::mayHaveKey).findFirst())
        .map(schema::placeOf)
        .orElse(Integer.MAX_VALUE);
  }
}
