package io.pplflink.internal.quantity;

import io.pplflink.internal.value.Values;
import io.pplflink.spi.Options;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Options whose values are all text, however they were given, and the typed ways to read those. */
public interface TextOptions extends Options {
  /** The value as the parser reads it, which gives null for text that is not {@code expected}. */
  default <T> Optional<T> parsed(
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

  @Override
  default Optional<Boolean> flag(String key) {
    return parsed(key, "true or false", Values::truth);
  }

  @Override
  default Optional<Long> integer(String key, long least, long most) {
    return parsed(
        key,
        "a whole number from " + least + " to " + most,
        text -> within(Values.integer(text.replace("_", "")), least, most));
  }

  @Override
  default Optional<Long> size(String key, long least, long most) {
    return parsed(
        key,
        "a size such as 512KiB or 8MiB, from " + least + " to " + most + " bytes",
        text -> within(Quantities.bytes(text), least, most));
  }

  @Override
  default Optional<Duration> duration(String key) {
    return parsed(key, "a duration with its unit, such as 500ms, 30s or 5m", Quantities::duration);
  }

  private static @Nullable Long within(@Nullable Long number, long least, long most) {
    return number != null && number >= least && number <= most ? number : null;
  }
}
