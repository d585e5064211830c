package io.pplflink.spi;

import io.pplflink.diagnostic.PplException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.annotation.PublicEvolving;

/**
 * One mapping of a configuration, with {@code ${NAME}} replaced from the environment. A value that
 * cannot be read fails with a {@link PplException} that names its file, line and key.
 */
@PublicEvolving
public interface Options {
  /**
   * Reads a single value.
   *
   * @param key the option
   * @return its text, or nothing if it is not set
   */
  Optional<String> text(String key);

  /**
   * Reads a single value that must be there.
   *
   * @param key the option
   * @return its text, which is not blank
   */
  String requiredText(String key);

  /**
   * Reads a list.
   *
   * @param key the option
   * @return its elements; one if it is a single value, and none if it is not set
   */
  List<String> texts(String key);

  /**
   * Reads keys of the user's own choosing, such as the names of headers.
   *
   * @param key the option
   * @return each key under it with its text, in order; none if it is not set
   */
  Map<String, String> mapping(String key);

  /**
   * Reads {@code true} or {@code false}.
   *
   * @param key the option
   * @return its value, or nothing if it is not set
   */
  Optional<Boolean> flag(String key);

  /**
   * Reads a whole number.
   *
   * @param key the option
   * @param least the smallest value that is accepted
   * @param most the largest
   * @return its value, or nothing if it is not set
   */
  Optional<Long> integer(String key, long least, long most);

  /**
   * Reads a number of bytes, such as {@code 512KiB} or {@code 8MB}.
   *
   * @param key the option
   * @param least the smallest value that is accepted
   * @param most the largest
   * @return its value, or nothing if it is not set
   */
  Optional<Long> size(String key, long least, long most);

  /**
   * Reads a length of time, such as {@code 500ms} or {@code 5m}.
   *
   * @param key the option
   * @return its value, or nothing if it is not set
   */
  Optional<Duration> duration(String key);

  /**
   * Reads a path.
   *
   * @param key the option
   * @return the path from the folder of the configuration file, or nothing if it is not set
   */
  Optional<Path> path(String key);

  /**
   * Describes a mistake in an option.
   *
   * @param key the option
   * @param message what is wrong; it should not quote the value, which may be a secret
   * @return the error to throw
   */
  PplException error(String key, String message);
}
