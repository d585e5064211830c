package io.pplflink.internal.step.expand;

import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.FieldPath;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code nested()}: a row for each object at a path, of which only the named members are read.
 *
 * @param members for each top-level key to set, the name of its value, which starts with the path
 * @param policy for a record that would give too many rows
 */
public record ExpandNested(String path, Map<String, String> members, OnMalformed policy)
    implements Step {
  @Override
  public Requirement needs(Requirement after) {
    return after.plus(Requirement.of(members.values().toArray(String[]::new)));
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    var objects = new FieldAccess(context.layout(), path);
    Map<String, UnaryOperator<@Nullable Object>> readers = new HashMap<>();
    members.forEach(
        (key, name) ->
            readers.put(
                key,
                name.equals(path)
                    ? object -> object
                    : FieldPath.of(Names.below(name, path))::read));
    var copies = new Copies(context, policy, next);
    return row ->
        copies.forEach(
            row,
            Values.elements(objects.get(row)).stream().filter(Map.class::isInstance).toList(),
            (copy, object) ->
                readers.forEach(
                    (key, reader) -> context.layout().put(copy, key, reader.apply(object))));
  }
}
