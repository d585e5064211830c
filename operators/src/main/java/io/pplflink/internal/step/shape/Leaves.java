package io.pplflink.internal.step.shape;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.value.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes a row apart into paths and their values. An object stands for its members; an array is a
 * field itself, and so are the members of the objects in it.
 *
 * @param included the paths to give; a name stands for the paths below it too
 * @param excluded top-level keys to pass over
 */
public record Leaves(List<Glob> included, Set<String> excluded) implements Serializable {
  Requirement needs() {
    // A star may stand for a part of any path.
    return included.stream().allMatch(Glob::isExact)
        ? Requirement.of(
            included.stream()
                .map(Glob::toString)
                .flatMap(name -> Names.candidateKeys(name).stream())
                .toArray(String[]::new))
        : Requirement.ALL;
  }

  /** A path through an array may come several times. */
  void forEach(Layout layout, Row row, BiConsumer<String, @Nullable Object> visitor) {
    BiConsumer<String, @Nullable Object> wanted =
        included.contains(Glob.ALL)
            ? visitor
            : (path, value) -> {
              if (included.stream()
                  .anyMatch(item -> item.contains(path) || Names.isBelow(path, item.toString()))) {
                visitor.accept(path, value);
              }
            };
    layout.forEach(
        row,
        (key, value) -> {
          if (!Names.isHidden(key) && !excluded.contains(key)) {
            visit(key, value, wanted);
          }
        });
  }

  private static void visit(
      String path, @Nullable Object value, BiConsumer<String, @Nullable Object> visitor) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null || members.isEmpty()) {
      visitor.accept(path, value);
    }
    visitInside(path, value, visitor);
  }

  private static void visitInside(
      String path, @Nullable Object value, BiConsumer<String, @Nullable Object> visitor) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members != null) {
      members.forEach((key, member) -> visit(path + "." + key, member, visitor));
    } else if (!Values.isPlain(value) && value instanceof List<?> elements) {
      elements.forEach(element -> visitInside(path, element, visitor));
    }
  }
}
