package io.pplflink.internal.table;

import static io.pplflink.internal.value.Missing.MISSING;

import io.pplflink.internal.format.json.path.ValuePath;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.table.type.TableValues;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The path argument of a SQL function, which is parsed again only when it changes. */
public final class PathArgument implements Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable String text;
  private transient ValuePath.@Nullable Extractor extractor;

  /** What the path leads to in a Flink object or its JSON text; or {@code MISSING}. */
  public @Nullable Object extract(@Nullable Object json, @Nullable String path) {
    if (path == null) {
      return MISSING;
    } else if (extractor == null || !path.equals(text)) {
      extractor = ValuePath.parse(path).open(Limits.DEFAULT.recordDepth());
      text = path;
    }
    return extractor.extract(TableValues.value(json));
  }
}
