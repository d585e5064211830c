package io.pplflink.internal.options;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The settings that a builder has been given, under keys with a dot for each level. */
public final class BuilderSettings {
  public static final BuilderSettings NONE = new BuilderSettings(Map.of());

  private static final String FIELDS = "fields";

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
    Map<String, Object> top = nested(values);
    top.replaceAll(
        (key, value) ->
            value instanceof Level level && !key.equals(FIELDS) ? nested(level) : value);
    return Section.of(place, top);
  }

  /** Takes one level off the keys. Those of a third level, and fields, have dots of their own. */
  private static Map<String, Object> nested(Map<String, Object> flat) {
    Map<String, Object> members = new LinkedHashMap<>();
    flat.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          if (dot < 0) {
            members.put(key, value);
          } else {
            var level = new Level();
            if (members.get(key.substring(0, dot)) instanceof Map<?, ?> earlier) {
              earlier.forEach((name, member) -> level.put(name.toString(), member));
            }
            level.put(key.substring(dot + 1), value);
            members.put(key.substring(0, dot), level);
          }
        });
    return members;
  }

  /** A mapping that is made of keys with dots, not one that was given as a value. */
  private static final class Level extends LinkedHashMap<String, Object> {}
}
