package io.pplflink.internal.step.shape;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The version of what {@code drift} keeps in a checkpoint, which is the first element of each
 * state.
 */
final class ShapeState {
  static final long VERSION = 1;

  private ShapeState() {}

  static Object of(Map<String, ?> fields) {
    return List.of(VERSION, fields);
  }

  static Map<String, @Nullable Object> fieldsIn(Object state) {
    List<@Nullable Object> parts = Values.elements(state);
    if (!Objects.equals(parts.get(0), VERSION)) {
      throw new IllegalStateException(
          "the state of drift has version "
              + parts.get(0)
              + ", and this release reads only version "
              + VERSION);
    }
    return requireNonNull(Values.members(parts.get(1)));
  }
}
