package io.pplflink.internal.step;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Requirement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps some fields, each as a top-level key, and drops the rest.
 *
 * @param names the fields that are listed by name
 */
public record Keep(List<FieldRead> names, List<Glob> patterns) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after
        .beforeKeeping(items())
        .plus(Expr.needs(names.stream().filter(read -> after.touches(read.name())).toList()));
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Layout layout = context.layout();
    KeySet kept = KeySet.anyOf(items());
    int[] dropped =
        layout.keys().stream()
            .filter(key -> !kept.contains(key))
            .mapToInt(layout::slotOf)
            .toArray();
    // A plain top-level key is in its place already; a path or a filled gap has to become a key.
    Map<String, Evaluator> lifted = new LinkedHashMap<>();
    names.stream()
        .filter(read -> (read.filled() || read.name().contains(".")) && after.touches(read.name()))
        .forEach(read -> lifted.put(read.name(), read.compileKeepingMissing(context)));
    List<FieldMatcher> children =
        patterns.stream()
            .filter(pattern -> !pattern.parentKeys().isEmpty())
            .map(pattern -> new FieldMatcher(layout, pattern))
            .toList();
    Map<String, @Nullable Object> found = new LinkedHashMap<>();
    return row -> {
      found.clear();
      children.forEach(matches -> matches.forEach(row, found::put));
      lifted.forEach((name, read) -> found.put(name, read.evaluate(row)));
      for (int slot : dropped) {
        row.slots[slot] = MISSING;
      }
      if (row.map != null && !kept.equals(Glob.ALL)) {
        row.map.removeIf(key -> !kept.contains(key));
      }
      found.forEach((name, value) -> layout.put(row, name, value));
      next.accept(row);
    };
  }

  private List<Glob> items() {
    return Stream.concat(names.stream().map(read -> Glob.exactly(read.name())), patterns.stream())
        .toList();
  }
}
