package io.pplflink.internal.explorer.view;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.pplflink.internal.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of a row. It travels as text, because JavaScript would round a 64-bit id.
 *
 * @param whole false if the text is only the start of the value
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Cell(String path, String type, String text, boolean whole) {
  static Cell of(String path, @Nullable Object value, int longest) {
    String text = value == null ? "null" : Values.text(value);
    return new Cell(path, typeOf(value), cut(text, longest), text.length() <= longest);
  }

  static String typeOf(@Nullable Object value) {
    return value instanceof List ? "array" : Values.typeOf(value).label();
  }

  static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    return text.substring(
            0, Character.isHighSurrogate(text.charAt(longest - 1)) ? longest - 1 : longest)
        + "…";
  }
}
