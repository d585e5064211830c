package io.pplflink.internal.options;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings that a builder has been given, under keys with a dot for each level. */
public final class BuilderSettings {
  public static final BuilderSettings NONE = new BuilderSettings(Map.of());

  // The keys below these have dots of their own.
  private static final List<String> LEVELS = List.of("kafka.properties.", "kafka.", "fields.");

  private final Map<String, Object> values;

  private BuilderSettings(Map<String, Object> values) {
    this.values = values;
  }

  public BuilderSettings with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(values);
    more.put(
        key, value instanceof Duration time ? time.toMillis() + "ms" : requireNonNull(value, key));
    return new BuilderSettings(more);
  }

  /** As if they were a part of a configuration file, which errors call {@code place}. */
  public Section section(String place) {
    return Section.of(place, below(""));
  }

  private Map<String, Object> below(String prefix) {
    Map<String, Object> members = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            String rest = key.substring(prefix.length());
            String first = rest.substring(0, rest.indexOf('.') + 1);
            if (!first.isEmpty() && LEVELS.contains(prefix + first)) {
              members.computeIfAbsent(
                  first.substring(0, first.length() - 1), unused -> below(prefix + first));
            } else {
              members.put(rest, value);
            }
          }
        });
    return members;
  }
}
