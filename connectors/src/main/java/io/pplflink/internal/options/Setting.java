package io.pplflink.internal.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value in a configuration, as it was written.
 *
 * @param value text, a list of settings, a map from keys to settings, or null
 * @param line the line of its key, or 0 if it does not come from a file
 */
record Setting(@Nullable Object value, int line) {
  /** From text, numbers, booleans, lists and maps. */
  static Setting of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Setting> members = new LinkedHashMap<>();
      map.forEach((key, member) -> members.put(key.toString(), of(member)));
      return new Setting(members, 0);
    } else if (value instanceof List<?> list) {
      return new Setting(list.stream().map(Setting::of).toList(), 0);
    }
    return new Setting(value == null ? null : value.toString(), 0);
  }
}
