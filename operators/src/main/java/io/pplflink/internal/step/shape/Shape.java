package io.pplflink.internal.step.shape;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paths that some rows have, each with the names of its types; null is no type. Past the limit
 * on columns it keeps the first paths by name, so that no order of the rows changes it.
 */
public record Shape(Leaves leaves) implements Aggregator {
  @Override
  public Type type() {
    return BasicType.STRUCT;
  }

  @Override
  public Requirement needs() {
    return leaves.needs();
  }

  @Override
  public Supplier<Accumulator> compile(RowContext context) {
    return () -> new TypesByPath(leaves, context);
  }

  private static final class TypesByPath implements Accumulator {
    private final Leaves leaves;
    private final RowContext context;
    private final Map<String, Set<String>> types = new HashMap<>();
    private final TreeSet<String> paths = new TreeSet<>(Names.ORDER);

    TypesByPath(Leaves leaves, RowContext context) {
      this.leaves = leaves;
      this.context = context;
    }

    @Override
    public void add(Row row) {
      leaves.forEach(
          context.layout(),
          row,
          (path, value) -> {
            Set<String> known = typesOf(path);
            if (value != null) {
              known.add(Values.typeOf(value).label());
            }
          });
    }

    @Override
    public Object state() {
      return ShapeState.of(result());
    }

    @Override
    public void merge(@Nullable Object state) {
      ShapeState.fieldsIn(requireNonNull(state))
          .forEach(
              (path, labels) -> {
                Set<String> known = typesOf(path);
                Values.elements(labels).forEach(label -> known.add((String) requireNonNull(label)));
              });
    }

    @Override
    public Map<String, List<String>> result() {
      Map<String, List<String>> shape = new LinkedHashMap<>();
      paths.forEach(
          path -> shape.put(path, requireNonNull(types.get(path)).stream().sorted().toList()));
      return shape;
    }

    private Set<String> typesOf(String path) {
      Set<String> known = types.get(path);
      if (known == null) {
        known = new HashSet<>(2);
        types.put(path, known);
        paths.add(path);
        if (paths.size() > context.limits().columns()) {
          String dropped = paths.last();
          paths.remove(dropped);
          types.remove(dropped);
          ShapeChanges.reportUntracked(dropped, context);
        }
      }
      return known;
    }
  }
}
