package io.pplflink.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pplflink.internal.table.type.TableValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a result, in any order. Doubles may differ by the rounding of their sums. */
final class Answer {
  private static final double TOLERANCE = 1e-9;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> COLUMNS = List.of("window_start", "k", "n", "mean");

  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  void addJsonLines(Path file) throws IOException {
    for (String line : Files.readAllLines(file)) {
      addJson(line);
    }
  }

  /** Adds an object that has some of the {@link #COLUMNS}, and gives it. */
  JsonNode addJson(String line) throws IOException {
    JsonNode row = JSON.readTree(line);
    add(
        COLUMNS.stream()
            .map(row::path)
            .<Object>map(cell -> cell.isDouble() ? (Object) cell.asDouble() : cell.asText())
            .toList());
    return row;
  }

  /** Adds a row whose doubles come after the cells that tell it from the others. */
  void add(List<?> cells) {
    List<@Nullable Object> row = new ArrayList<>();
    cells.forEach(cell -> row.add(TableValues.value(cell)));
    rows.add(row);
  }

  /** How this differs from another answer, if it does. One with no rows agrees with none. */
  Optional<String> differenceFrom(Answer other) {
    if (rows.isEmpty() || rows.size() != other.rows.size()) {
      return Optional.of(rows.size() + " rows against " + other.rows.size());
    }
    List<List<@Nullable Object>> mine = sorted();
    List<List<@Nullable Object>> theirs = other.sorted();
    return IntStream.range(0, mine.size())
        .filter(i -> !agree(mine.get(i), theirs.get(i)))
        .mapToObj(i -> mine.get(i) + " against " + theirs.get(i))
        .findFirst();
  }

  private List<List<@Nullable Object>> sorted() {
    return rows.stream().sorted(Comparator.comparing(Object::toString)).toList();
  }

  private static boolean agree(List<@Nullable Object> first, List<@Nullable Object> second) {
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(
                i ->
                    (first.get(i) instanceof Double a && second.get(i) instanceof Double b)
                        ? Math.abs(a - b) <= TOLERANCE * Math.abs(a)
                        : Objects.equals(first.get(i), second.get(i)));
  }
}
