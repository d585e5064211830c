package io.pplflink.internal.step;

import static io.pplflink.internal.value.Missing.MISSING;
import static java.util.Objects.requireNonNull;

import io.pplflink.internal.row.FieldMatcher;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each match of one pattern the top-level key that another makes of it, all at once.
 *
 * @param replaced the new names of the static fields, which lose their old values in every row
 */
public record RenameMatches(Glob from, Glob to, List<String> replaced) implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.beforeRenaming(from, to);
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    Layout layout = context.layout();
    var matches = new FieldMatcher(layout, from);
    // Sorted, so that of two names that become one, the same one wins in every layout.
    Map<String, @Nullable Object> found = new TreeMap<>();
    return row -> {
      found.clear();
      matches.forEach(row, found::put);
      matches.remove(row);
      replaced.forEach(name -> layout.put(row, name, MISSING));
      found.forEach(
          (name, value) -> layout.put(row, to.fill(requireNonNull(from.capture(name))), value));
      next.accept(row);
    };
  }
}
