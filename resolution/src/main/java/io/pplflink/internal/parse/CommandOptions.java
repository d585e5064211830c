package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.grammar.PplParser.OptionContext;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code name=value} options of one command. */
public final class CommandOptions {
  private final Map<String, Name> values = new HashMap<>();

  /** Fails on an option that is not among the known ones, or that is given twice. */
  CommandOptions(QueryText text, List<OptionContext> written, String... known) {
    for (OptionContext option : written) {
      Name name = text.name(option.identifier());
      String key = name.text().toLowerCase(Locale.ROOT);
      if (!List.of(known).contains(key)) {
        throw PplException.syntax(name.span(), "this command has no option '" + name.text() + "'")
            .withHint(Suggestions.hint(key, List.of(known)));
      } else if (values.put(key, text.name(option.text())) != null) {
        throw PplException.syntax(name.span(), "the option '" + key + "' is given twice");
      }
    }
  }

  /** Checks options whose values do not matter. */
  static void allowOnly(QueryText text, List<OptionContext> written, String... known) {
    var unused = new CommandOptions(text, written, known);
  }

  @Nullable Name get(String option) {
    return values.get(option);
  }

  String text(String option, String fallback) {
    Name value = get(option);
    return value == null ? fallback : value.text();
  }

  boolean flag(String option, boolean fallback) {
    Name value = get(option);
    if (value == null) {
      return fallback;
    }
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "true", "t", "1" -> true;
      case "false", "f", "0" -> false;
      default ->
          throw PplException.syntax(
              value.span(), "'" + option + "' is true or false, not '" + value.text() + "'");
    };
  }

  <E extends Enum<E>> E choice(String option, E fallback) {
    Name value = get(option);
    return value == null ? fallback : choice(value, fallback.getDeclaringClass(), option);
  }

  /** Fails if any of these options is given, which have no meaning in that case. */
  void refuse(String inThatCase, String... options) {
    for (String option : options) {
      Name value = get(option);
      if (value != null) {
        throw PplException.syntax(value.span(), "'" + option + "' has no meaning " + inThatCase);
      }
    }
  }

  long count(String option, long fallback) {
    Name value = get(option);
    return value == null ? fallback : count(value);
  }

  static long count(Name value) {
    if (!value.text().matches("\\d{1,18}")) {
      throw PplException.syntax(
          value.span(), "expected a whole number of up to 18 digits, not '" + value.text() + "'");
    }
    return Long.parseLong(value.text());
  }

  /** The constant that a word names, in any case. */
  static <E extends Enum<E>> E choice(Name word, Class<E> choices, String what) {
    List<String> names =
        Stream.of(choices.getEnumConstants())
            .map(choice -> choice.name().toLowerCase(Locale.ROOT))
            .toList();
    int index = names.indexOf(word.text().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw PplException.syntax(word.span(), "unknown " + what + " '" + word.text() + "'")
          .withHint(Suggestions.hint(word.text(), names));
    }
    return choices.getEnumConstants()[index];
  }
}
