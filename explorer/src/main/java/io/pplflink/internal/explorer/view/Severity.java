package io.pplflink.internal.explorer.view;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How serious an event says that it is. */
enum Severity {
  ERROR,
  WARNING,
  OTHER;

  private static final List<String> KEYS =
      List.of("level", "log.level", "severity", "severity_text", "lvl");

  static Severity of(Layout layout, Row row) {
    for (String key : KEYS) {
      if (layout.get(row, key) instanceof String level) {
        return named(level);
      }
    }
    Map<String, @Nullable Object> log = Values.members(layout.get(row, "log"));
    return log != null && log.get("level") instanceof String level ? named(level) : OTHER;
  }

  private static Severity named(String level) {
    return switch (level.toLowerCase(Locale.ROOT)) {
      case "error", "err", "fatal", "severe", "critical", "crit", "panic", "alert", "emerg" ->
          ERROR;
      case "warn", "warning" -> WARNING;
      default -> OTHER;
    };
  }
}
