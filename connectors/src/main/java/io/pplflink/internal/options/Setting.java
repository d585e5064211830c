package io.pplflink.internal.options;

import io.pplflink.internal.value.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a configuration, as it was written.
 *
 * @param value text, a list of settings, a map from keys to settings, or null
 * @param line the line of its key, or 0 if it does not come from a file
 * @param bare whether it is a text that was written with no quotes
 */
record Setting(@Nullable Object value, int line, boolean bare) {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d{1,2})?");

  Setting(@Nullable Object value, int line) {
    this(value, line, false);
  }

  /** As JSON would have it: bare text is a number or a boolean only if JSON spells one so. */
  @Nullable Object data() {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      map.forEach((key, member) -> members.put((String) key, ((Setting) member).data()));
      return members;
    } else if (value instanceof List<?> list) {
      return list.stream().map(element -> ((Setting) element).data()).toList();
    }
    if (!bare || !(value instanceof String text)) {
      return value;
    }
    if (text.equals("true") || text.equals("false")) {
      return Boolean.valueOf(text);
    }
    return JSON_NUMBER.matcher(text).matches() ? Numbers.parse(text) : text;
  }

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
