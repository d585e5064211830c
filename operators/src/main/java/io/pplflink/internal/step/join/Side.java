package io.pplflink.internal.step.join;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.KeySet;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One input of a join, as the merge sees it.
 *
 * @param statics its static top-level keys
 * @param filled the keys whose gaps are filled
 * @param kept the hidden key under which its whole row stays readable by alias; or null
 */
public record Side(Set<String> statics, KeySet filled, @Nullable String kept)
    implements Serializable {
  public static Side of(Schema schema, @Nullable String kept) {
    return new Side(
        schema.columns().stream()
            .filter(Part.Column::isStatic)
            .map(Part.Column::name)
            .collect(Collectors.toSet()),
        schema.filled(),
        kept);
  }

  /** What the later reads by alias need of this side. */
  Requirement readByAlias(Requirement after) {
    return kept == null ? Requirement.NONE : after.under(kept);
  }

  /**
   * The value of a top-level key, maybe raw, with its gap filled; {@code MISSING} if there is no
   * row.
   */
  @Nullable Object get(Layout layout, @Nullable Row row, String key) {
    Object value = row == null ? MISSING : layout.peek(row, key);
    return value == MISSING && row != null && row.fill != null && filled.contains(key)
        ? row.fill
        : value;
  }
}
