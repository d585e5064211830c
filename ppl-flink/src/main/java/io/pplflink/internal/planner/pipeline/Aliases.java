package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads names that start with an alias, such as {@code r.id}. */
public final class Aliases {
  private Aliases() {}

  /**
   * The field, or null if the name starts with no alias. A column of that very name comes first.
   *
   * @param bySourceName whether the name of the source counts as an alias
   */
  public static @Nullable FieldRead read(PipelineBuilder pipe, Name name, boolean bySourceName) {
    if (pipe.schema().column(name.text()).isPresent()) {
      return null;
    }
    List<String> prefixes = Names.candidateKeys(name.text());
    for (String prefix : prefixes.subList(1, prefixes.size())) {
      Alias alias =
          bySourceName && pipe.scope().ownNames().contains(prefix)
              ? Alias.SELF
              : find(pipe, prefix);
      if (alias != null) {
        String rest = Names.below(name.text(), prefix);
        Schema side = Objects.requireNonNullElse(alias.side(), pipe.schema());
        side.require(rest, name.span());
        return alias.key() == null
            ? pipe.read(rest)
            : new FieldRead(
                alias.key() + "." + rest, side.typeOf(rest), null, false, side.isExtracted(rest));
      }
    }
    return null;
  }

  /** The alias, unless a projection has dropped the side that it stood for. */
  public static @Nullable Alias find(PipelineBuilder pipe, String name) {
    Alias alias = pipe.scope().aliases().get(name);
    return alias == null || (alias.key() != null && pipe.schema().column(alias.key()).isEmpty())
        ? null
        : alias;
  }
}
