package io.pplflink.internal.planner.pipeline;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Casts;
import io.pplflink.internal.expression.DerivedExpressions;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.NamedType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.step.Assign;
import io.pplflink.internal.value.TypedObjects;
import java.util.List;
import java.util.Optional;

/**
 * Assigns to the fields of named types, so that they keep their types and stay inside their
 * objects.
 */
final class TypedFields {
  private TypedFields() {}

  /**
   * The rows with the value in place; empty if the name is no path into an object of a named type.
   */
  static Optional<PipelineBuilder> assign(PipelineBuilder rows, String name, Expr value) {
    return rows.schema()
        .typedRootOf(name)
        .map(
            root -> {
              String path = Names.below(name, root.name());
              Type rootType = root.type();
              Type declared = NamedType.below(rootType, path);
              rows.schema().require(name, rows.span());
              if (declared == null || leadsThroughArray(rootType, path)) {
                throw PplException.semantic(
                        "'"
                            + name
                            + "' is a field of each element of an array, and cannot be given one value")
                    .withHint("mvexpand gives a row for each element");
              }
              Expr updated =
                  DerivedExpressions.of(
                      rootType,
                      List.of(rows.read(root.name()), Casts.cast(value, declared)),
                      (values, errors) -> TypedObjects.with(values[0], rootType, path, values[1]));
              return rows.apply(new Assign(root.name(), updated), rows.schema());
            });
  }

  private static boolean leadsThroughArray(Type root, String path) {
    return root instanceof ArrayType
        || Names.candidateKeys(path).stream()
            .skip(1)
            .anyMatch(parent -> NamedType.below(root, parent) instanceof ArrayType);
  }
}
