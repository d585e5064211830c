package io.pplflink.internal.schema;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code CREATE TYPE} said.
 *
 * @param javaClass null for the format {@code json}
 * @param listed each field's type as it was written; empty if the class is to say
 */
public record TypeDefinition(String name, @Nullable Class<?> javaClass, Map<String, String> listed)
    implements Serializable {
  public TypeDefinition {
    listed = Collections.unmodifiableMap(new LinkedHashMap<>(listed));
  }

  public String format() {
    return javaClass == null ? "json" : "java";
  }
}
