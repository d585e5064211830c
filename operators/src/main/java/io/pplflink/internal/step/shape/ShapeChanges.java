package io.pplflink.internal.step.shape;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.group.RunningLogic;
import io.pplflink.internal.value.Values;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares each {@link Shape} of a producer with what its earlier windows had. The first is the
 * baseline.
 *
 * @param absent after how many shapes without a field it is gone
 * @param pace how often a window closes
 * @param result the key of the array of changes, each an array of the {@link #COLUMNS}
 */
public record ShapeChanges(Expr shape, long absent, Duration pace, String result)
    implements RunningLogic {
  public static final List<String> COLUMNS =
      List.of("field", "change", "types_before", "types_after");

  /** A field's types in the last window that had it, and the number of windows since. */
  private record Known(List<?> types, long missed) {}

  @Override
  public Requirement needsOfRows(Requirement after) {
    return after.onlyNames(name -> !name.equals(result)).plus(shape.needs());
  }

  @Override
  public Running start(RowContext context) {
    return new Tracker(context);
  }

  static void reportUntracked(String path, RowContext context) {
    context
        .errors()
        .report(
            ErrorReporter.Kind.MISFIT,
            () ->
                "drift follows "
                    + context.limits().columns()
                    + " fields at most, and leaves out '"
                    + path
                    + "'; the configuration can raise limits.columns");
  }

  private final class Tracker implements Running {
    private final RowContext context;
    private final Evaluator read;
    private final TreeMap<String, Known> fields = new TreeMap<>(Names.ORDER);
    private boolean hasBaseline;

    Tracker(RowContext context) {
      this.context = context;
      read = shape.compile(context);
    }

    @Override
    public boolean keep(Row row) {
      var seen = new TreeMap<String, @Nullable Object>(Names.ORDER);
      seen.putAll(requireNonNull(Values.members(read.evaluate(row))));
      Map<String, List<Object>> changes = new TreeMap<>(Names.ORDER);
      // A full shape says nothing of the names after its last.
      boolean isFull = seen.size() >= context.limits().columns();
      for (String path :
          List.copyOf((isFull ? fields.headMap(seen.lastKey(), true) : fields).keySet())) {
        if (!seen.containsKey(path)) {
          miss(path, changes);
        }
      }
      seen.forEach((path, types) -> see(path, Values.elements(types), changes));
      boolean reports = hasBaseline && !changes.isEmpty();
      hasBaseline = true;
      context.layout().put(row, result, List.copyOf(changes.values()));
      return reports;
    }

    private void miss(String path, Map<String, List<Object>> changes) {
      Known known = requireNonNull(fields.remove(path));
      if (known.missed() + 1 >= absent) {
        changes.put(path, List.of(path, "gone", known.types(), List.of()));
      } else {
        fields.put(path, new Known(known.types(), known.missed() + 1));
      }
    }

    private void see(String path, List<?> types, Map<String, List<Object>> changes) {
      Known known = fields.get(path);
      if (known == null && fields.size() >= context.limits().columns()) {
        reportUntracked(path, context);
        return;
      }
      boolean same = known != null && (types.isEmpty() || isSame(known.types(), types));
      if (known == null) {
        changes.put(path, List.of(path, "new", List.of(), types));
      } else if (!same && !known.types().isEmpty()) {
        changes.put(path, List.of(path, "type", known.types(), types));
      }
      fields.put(path, new Known(known != null && same ? known.types() : types, 0));
    }

    /** Many encoders print the double 2.0 as 2, so among doubles a whole number is no news. */
    private static boolean isSame(List<?> before, List<?> after) {
      return before.contains("double")
          ? asDoubles(before).equals(asDoubles(after))
          : before.equals(after);
    }

    private static Set<Object> asDoubles(List<?> types) {
      return types.stream()
          .map(type -> type.equals("bigint") ? "double" : type)
          .collect(Collectors.toSet());
    }

    @Override
    public Object memory() {
      Map<String, Object> state = new LinkedHashMap<>();
      fields.forEach((path, known) -> state.put(path, List.of(known.types(), known.missed())));
      return ShapeState.of(state);
    }

    @Override
    public void recall(@Nullable Object memory) {
      fields.clear();
      hasBaseline = memory != null;
      if (memory != null) {
        ShapeState.fieldsIn(memory)
            .forEach(
                (path, known) -> {
                  List<?> parts = (List<?>) requireNonNull(known);
                  fields.put(path, new Known((List<?>) parts.get(0), (Long) parts.get(1)));
                });
      }
    }
  }
}
