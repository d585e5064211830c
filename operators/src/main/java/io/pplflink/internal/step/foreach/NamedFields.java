package io.pplflink.internal.step.foreach;

import io.pplflink.internal.row.FieldAccess;
import io.pplflink.internal.row.Layout;
import java.util.HashMap;
import java.util.Map;

/** Remembers the way to the fields whose names come from data. For one thread. */
final class NamedFields {
  private static final int MOST_REMEMBERED = 4096;

  private final Layout layout;
  private final Map<String, FieldAccess> known = new HashMap<>();

  NamedFields(Layout layout) {
    this.layout = layout;
  }

  FieldAccess named(String name) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(name, unused -> new FieldAccess(layout, name));
  }
}
