package io.pplflink.internal.translate;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TupleType;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.step.Remove;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.value.TypedObjects;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a result the types that its sink declares. A field of a named type becomes a whole object.
 */
final class DeclaredFields {
  private DeclaredFields() {}

  static Node apply(Node query, SinkSettings sink) {
    Node last = query;
    for (Map.Entry<String, Type> field : sink.fields().entrySet()) {
      String name = field.getKey();
      Type type = field.getValue();
      Schema schema = last.schema();
      List<String> members =
          type instanceof NamedType named ? List.copyOf(named.members().keySet()) : List.of();
      if (!schema.mayHave(name)
          && members.stream().noneMatch(member -> schema.mayHave(name + "." + member))) {
        throw PplException.semantic(
            "the sink '"
                + sink.name()
                + "' declares the field '"
                + name
                + "', and the query gives none");
      }
      Expr typed = Casts.cast(gathered(name, members, schema), type);
      Expr whole =
          DerivedExpressions.of(
              type, List.of(typed), (values, errors) -> TypedObjects.complete(values[0], type));
      String held = Names.hidden("sink " + name);
      last = step(last, new Assign(held, whole), schema.assign(held, type));
      for (String member : members) {
        Glob part = Glob.exactly(name + "." + member);
        last = step(last, new Remove(part), last.schema().remove(part));
      }
      last =
          step(
              last,
              new Assign(name, FieldRead.of(held, last.schema())),
              last.schema().assign(name, type));
    }
    return last;
  }

  /**
   * The field, with those of its members put in that the row has as keys of their own, such as
   * {@code address.zip}.
   */
  private static Expr gathered(String name, List<String> members, Schema schema) {
    FieldRead field = FieldRead.of(name, schema);
    if (members.isEmpty() || field.type() instanceof TupleType) {
      return field;
    }
    List<Expr> operands =
        Stream.<Expr>concat(
                Stream.of(field),
                members.stream().map(member -> FieldRead.of(name + "." + member, schema)))
            .toList();
    return DerivedExpressions.of(
        BasicType.ANY,
        operands,
        (values, errors) -> {
          if (Stream.of(values).skip(1).allMatch(Objects::isNull) || values[0] instanceof List) {
            return values[0];
          }
          Map<String, @Nullable Object> object = new HashMap<>();
          members.forEach(member -> object.put(member, values[object.size() + 1]));
          return object;
        });
  }

  private static Node step(Node input, Step step, Schema after) {
    return new Node.Apply(input, step, after, input.flow(), "fields of the sink");
  }
}
