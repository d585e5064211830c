package io.pplflink.internal.explorer.view;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.JsonOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row as the page gets it. A missing field has no cell.
 *
 * @param time in epoch milliseconds; null if it has none
 * @param json the whole record; null if it is too large, and then some cells may be left out too
 */
public record ShownRow(@Nullable Long time, List<Cell> cells, @Nullable String json) {
  private static final int LONGEST_VALUE = 20_000;
  private static final int LONGEST_RECORD = 64_000;

  static ShownRow of(long time, Map<String, @Nullable Object> record) {
    List<Cell> cells = new ArrayList<>();
    int room = LONGEST_RECORD;
    boolean whole = true;
    for (Map.Entry<String, @Nullable Object> leaf : LeafPaths.of(record).entrySet()) {
      Cell cell =
          Cell.of(leaf.getKey(), leaf.getValue(), Math.max(100, Math.min(room, LONGEST_VALUE)));
      if (room < -LONGEST_RECORD || cell.path().length() > LONGEST_VALUE) {
        whole = false;
      } else {
        cells.add(cell);
        room -= cell.path().length() + cell.text().length();
      }
    }
    String json = JsonOutput.ISO.text(record);
    return new ShownRow(
        time == Row.NO_TIME ? null : time,
        cells,
        whole && json.length() <= LONGEST_RECORD ? json : null);
  }

  /** About how many characters it takes to send. */
  int size() {
    return cells.stream().mapToInt(cell -> cell.path().length() + cell.text().length()).sum()
        + (json == null ? 0 : json.length());
  }
}
