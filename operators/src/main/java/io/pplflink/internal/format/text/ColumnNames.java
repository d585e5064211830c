package io.pplflink.internal.format.text;

import io.pplflink.spi.Options;
import java.util.List;

/** Reads the option {@code columns}, which stands in for a header. */
public final class ColumnNames {
  public static final String OPTION = "columns";

  private ColumnNames() {}

  /** A list of names, or one text with commas between them; empty if the option is not set. */
  public static List<String> of(Options options) {
    List<String> given = options.texts(OPTION);
    List<String> names = given.size() == 1 ? List.of(given.get(0).split(",", -1)) : given;
    return names.stream().map(String::strip).toList();
  }
}
