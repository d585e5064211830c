package io.pplflink.internal.function.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.function.PplFunction;
import io.pplflink.internal.regex.Regex;
import io.pplflink.internal.schema.Names;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Text. Numbers, times and addresses are read as they are printed. Positions count Unicode
 * characters from 1.
 */
public final class Texts {
  private Texts() {}

  /** The texts joined end to end; null if any is null. */
  @PplFunction(name = "concat", example = "concat('web-', 1)", gives = "web-1")
  static String concat(String... texts) {
    return String.join("", texts);
  }

  /** The texts that are not null, with the separator between them. */
  @PplFunction(name = "concat_ws", example = "concat_ws(':', 'host', 80)", gives = "host:80")
  static String concatWith(String separator, @Nullable String... texts) {
    return Stream.of(texts).filter(Objects::nonNull).collect(Collectors.joining(separator));
  }

  /** The text in upper case. */
  @PplFunction(name = "upper", example = "upper('Zoë')", gives = "ZOË")
  static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  /** The text in lower case. */
  @PplFunction(name = "lower", example = "lower('WARN')", gives = "warn")
  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The length in bytes of UTF-8. */
  @PplFunction(name = "length", example = "length('Zoë')", gives = "4")
  static int length(String text) {
    return text.getBytes(UTF_8).length;
  }

  /** The length in characters. */
  @PplFunction(name = "char_length", example = "char_length('Zoë')", gives = "3")
  static int characters(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The text without white space at either end. */
  @PplFunction(name = "trim", example = "trim('  a b ')", gives = "a b")
  static String trim(String text) {
    return text.strip();
  }

  /** The text without white space at its start. */
  @PplFunction(name = "ltrim", example = "ltrim('  a')", gives = "a")
  static String trimStart(String text) {
    return text.stripLeading();
  }

  /** The text without white space at its end. */
  @PplFunction(name = "rtrim", example = "rtrim('a  ')", gives = "a")
  static String trimEnd(String text) {
    return text.stripTrailing();
  }

  /** The text from a position on. A negative position counts from the end. */
  @PplFunction(
      name = "substring",
      aliases = "substr",
      example = "substring('/api/users', 6)",
      gives = "users")
  static String substring(String text, long start) {
    return substring(text, start, Integer.MAX_VALUE);
  }

  /** At most {@code length} characters from a position on. */
  @PplFunction(
      name = "substring",
      aliases = "substr",
      example = "substring('/api/users', 2, 3)",
      gives = "api")
  static String substring(String text, long start, long length) {
    int size = characters(text);
    int from = clamp(start < 0 ? size + start : start - 1, size);
    int begin = text.offsetByCodePoints(0, from);
    return text.substring(begin, text.offsetByCodePoints(begin, clamp(length, size - from)));
  }

  /** The first characters. */
  @PplFunction(name = "left", example = "left('timeout', 4)", gives = "time")
  static String left(String text, long length) {
    return substring(text, 1, length);
  }

  /** The last characters. */
  @PplFunction(name = "right", example = "right('timeout', 3)", gives = "out")
  static String right(String text, long length) {
    return length <= 0 ? "" : substring(text, -length);
  }

  /** Where the part first occurs, or 0. Also written {@code position(part in text)}. */
  @PplFunction(
      name = "locate",
      aliases = "position",
      example = "locate('out', 'timeout')",
      gives = "5")
  static int locate(String part, String text) {
    return locate(part, text, 1);
  }

  /** Where the part first occurs from a position on, or 0. */
  @PplFunction(name = "locate", example = "locate('/', '/api/users', 2)", gives = "5")
  static int locate(String part, String text, long start) {
    if (start < 1 || start > characters(text) + 1L) {
      return 0;
    }
    int found = text.indexOf(part, text.offsetByCodePoints(0, (int) (start - 1)));
    return found < 0 ? 0 : text.codePointCount(0, found) + 1;
  }

  /**
   * The text with every match of a regular expression replaced. {@code $1} or {@code \1} in the
   * replacement stands for a group.
   */
  @PplFunction(
      name = "replace",
      aliases = "regexp_replace",
      example = "replace('/users/42', '[0-9]+', ':id')",
      gives = "/users/:id")
  static String replace(String text, Regex pattern, String replacement) {
    return pattern.replace(text, replacement, 1, Integer.MAX_VALUE);
  }

  /** The characters in reverse order. */
  @PplFunction(name = "reverse", example = "reverse('abc')", gives = "cba")
  static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  /** The code of the first character, or 0 for empty text. */
  @PplFunction(name = "ascii", example = "ascii('A')", gives = "65")
  static int firstCode(String text) {
    return text.isEmpty() ? 0 : text.codePointAt(0);
  }

  /** -1, 0 or 1 as the first text sorts before, with or after the second. */
  @PplFunction(name = "strcmp", example = "strcmp('a', 'b')", gives = "-1")
  static int compare(String first, String second) {
    return Integer.signum(Names.ORDER.compare(first, second));
  }

  private static int clamp(long value, int most) {
    return (int) Math.max(0, Math.min(value, most));
  }
}
