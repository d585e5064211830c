package io.pplflink.internal.step.join;

import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The top-level keys that occur in any row, as a sorted array: what a natural join goes by. */
public record KeyNames(Requirement needs) implements Aggregator {
  @Override
  public Type type() {
    return new ArrayType(BasicType.STRING);
  }

  @Override
  public Supplier<Accumulator> compile(RowContext context) {
    return () ->
        new Accumulator() {
          private final Set<String> names = new HashSet<>();

          @Override
          public void add(Row row) {
            context.layout().peekEach(row, (key, value) -> names.add(key));
          }

          @Override
          public Object state() {
            return List.copyOf(names);
          }

          @Override
          public void merge(@Nullable Object state) {
            Values.elements(state).forEach(name -> names.add(String.valueOf(name)));
          }

          @Override
          public Object result() {
            return names.stream()
                .filter(name -> !Names.isHidden(name) && needs.needsWhole(name))
                .sorted()
                .toList();
          }
        };
  }
}
