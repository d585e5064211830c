package io.pplflink.internal.function.catalog;

import io.pplflink.diagnostic.PplException;
import java.util.Optional;

/** The functions of OpenSearch that are left out. */
final class Unsupported {
  private Unsupported() {}

  /** The error for such a function, with the nearest thing that works. */
  static Optional<PplException> refusal(String name) {
    return switch (name) {
      case "simple_query_string" ->
          Optional.of(
              PplException.semantic("'simple_query_string' is not built")
                  .withHint(
                      "query_string takes the same fields, with AND, OR and NOT for +, | and -"));
      case "geoip" ->
          Optional.of(
              PplException.semantic("'geoip' needs a database of places, which is not included")
                  .withHint(
                      "test ranges with cidrmatch, use lookup on a table of addresses, or register your own function"));
      default -> Optional.empty();
    };
  }
}
