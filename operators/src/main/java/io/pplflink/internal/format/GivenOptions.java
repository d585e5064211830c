package io.pplflink.internal.format;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.quantity.TextOptions;
import io.pplflink.spi.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Options that come from a query or an example, and not from a configuration file. */
public record GivenOptions(Map<String, String> values) implements TextOptions {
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
  public Map<String, String> mapping(String key) {
    if (values.containsKey(key)) {
      throw error(key, "can only be set in a configuration");
    }
    return Map.of();
  }

  @Override
  public Optional<Path> path(String key) {
    return parsed(key, "a path", text -> text.indexOf('\0') < 0 ? Path.of(text) : null);
  }

  @Override
  public PplException error(String key, String message) {
    return PplException.semantic(key + ": " + message);
  }
}
