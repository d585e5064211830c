package io.pplflink.internal.format;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Options that come from a query or an example, and not from a configuration file. */
public record GivenOptions(Map<String, String> values) implements Options {
  public static final Options NONE = new GivenOptions(Map.of());

  @Override
  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key));
  }

  @Override
  public String requiredText(String key) {
    return text(key).filter(text -> !text.isBlank()).orElseThrow(() -> error(key, "needs a value"));
  }

  @Override
  public List<String> texts(String key) {
    return text(key).stream().toList();
  }

  @Override
  public Optional<Boolean> flag(String key) {
    return parsed(key, "true or false", Values::truth);
  }

  @Override
  public Optional<Long> integer(String key, long least, long most) {
    return parsed(
        key,
        "a whole number from " + least + " to " + most,
        text -> {
          Long number = Values.integer(text);
          return number != null && number >= least && number <= most ? number : null;
        });
  }

  @Override
  public Optional<Duration> duration(String key) {
    return parsed(
        key, "a duration with its unit, such as 500ms, 30s or 5m", GivenOptions::readDuration);
  }

  private static @Nullable Duration readDuration(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)").matcher(text);
    if (!parts.matches()) {
      return null;
    }
    return Duration.of(
        Long.parseLong(parts.group(1)),
        switch (parts.group(2)) {
          case "ms" -> ChronoUnit.MILLIS;
          case "s" -> ChronoUnit.SECONDS;
          case "m" -> ChronoUnit.MINUTES;
          case "h" -> ChronoUnit.HOURS;
          default -> ChronoUnit.DAYS;
        });
  }

  @Override
  public Optional<Path> path(String key) {
    return parsed(key, "a path", text -> text.indexOf('\0') < 0 ? Path.of(text) : null);
  }

  @Override
  public PplException error(String key, String message) {
    return PplException.semantic(key + ": " + message);
  }

  private <T> Optional<T> parsed(
      String key, String expected, Function<String, @Nullable T> parser) {
    return text(key)
        .map(
            text -> {
              T value = parser.apply(text.strip());
              if (value == null) {
                throw error(key, "expected " + expected);
              }
              return value;
            });
  }
}
