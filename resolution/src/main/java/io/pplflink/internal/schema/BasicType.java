package io.pplflink.internal.schema;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The types that have no parameters. */
public enum BasicType implements Type {
  BOOLEAN,
  TINYINT,
  SMALLINT,
  INT,
  BIGINT,
  FLOAT,
  DOUBLE,
  STRING,
  TIMESTAMP,
  DATE,
  TIME,
  IP,
  INTERVAL,
  STRUCT,
  /** Known only when the job runs. */
  ANY,
  /** The literal {@code null}. */
  NULL;

  static final Map<String, BasicType> BY_NAME = byName();

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, BasicType> byName() {
    var names =
        new HashMap<>(
            Map.of(
                "byte", TINYINT, "short", SMALLINT, "integer", INT, "long", BIGINT, "keyword",
                STRING, "text", STRING, "object", STRUCT));
    EnumSet.complementOf(EnumSet.of(INTERVAL, NULL)).forEach(type -> names.put(type.label(), type));
    return Map.copyOf(names);
  }
}
