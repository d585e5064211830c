package io.pplflink.internal.function.catalog;

import io.pplflink.diagnostic.PplException;
import java.util.Optional;

/** The functions of OpenSearch that need a search index or a database of places. */
final class Unsupported {
  private Unsupported() {}

  /** The error for such a function, with the nearest thing that works. */
  static Optional<PplException> refusal(String name) {
    return switch (name) {
      case "match", "match_query", "matchquery", "match_bool_prefix" ->
          needsIndex(name, "use field contains 'word', or regexp_match(field, '(?i)one|other')");
      case "match_phrase", "matchphrase", "match_phrase_prefix" ->
          needsIndex(name, "use field contains 'the phrase'");
      case "multi_match", "simple_query_string", "query_string" ->
          needsIndex(
              name,
              "search terms match words in any field: source=logs timeout OR \"connection reset\"");
      case "geoip" ->
          Optional.of(
              PplException.semantic("'geoip' needs a database of places, which is not included")
                  .withHint(
                      "test ranges with cidrmatch, use lookup on a table of addresses, or register your own function"));
      default -> Optional.empty();
    };
  }

  private static Optional<PplException> needsIndex(String name, String hint) {
    return Optional.of(
        PplException.semantic(
                "'" + name + "' ranks by a search index, and logs in files or topics have none")
            .withHint(hint));
  }
}
