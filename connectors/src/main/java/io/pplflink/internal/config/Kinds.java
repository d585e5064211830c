package io.pplflink.internal.config;

import io.pplflink.internal.discovery.Factories;
import io.pplflink.internal.extension.ExtensionDestination;
import io.pplflink.internal.extension.ExtensionSource;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.sink.DestinationFactory;
import io.pplflink.internal.source.RowSourceFactory;
import io.pplflink.spi.Factory;
import io.pplflink.spi.SinkFactory;
import io.pplflink.spi.SourceFactory;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the kind of a source or a sink by the key that is a factory's identifier. */
final class Kinds {
  private Kinds() {}

  static Factories<RowSourceFactory> ofSources() {
    return Factories.of("source", RowSourceFactory.class)
        .and(SourceFactory.class, ExtensionSource.Adapter::new);
  }

  static Factories<DestinationFactory> ofSinks() {
    return Factories.of("sink", DestinationFactory.class)
        .and(SinkFactory.class, ExtensionDestination.Adapter::new);
  }

  static <F extends Factory> F of(Section entry, Factories<F> kinds) {
    Set<String> known = kinds.identifiers();
    List<F> named = entry.keys().stream().flatMap(key -> kinds.find(key).stream()).toList();
    if (named.size() == 1) {
      return named.get(0);
    } else if (known.isEmpty()) {
      throw entry
          .error("no kind of " + kinds.role() + " is on the class path")
          .withHint("a jar with all dependencies must merge their files in META-INF/services");
    } else if (!named.isEmpty()) {
      throw entry.error(
          named.stream()
              .map(Factory::identifier)
              .collect(
                  Collectors.joining(
                      " and ", "a " + kinds.role() + " is of one kind, and this has ", "")));
    }
    throw entry
        .error("a " + kinds.role() + " needs one of these keys: " + String.join(", ", known))
        .withHint(
            entry.keys().stream()
                .filter(key -> !Suggestions.nearest(key, known).isEmpty())
                .map(key -> "for '" + key + "', " + Suggestions.hint(key, known))
                .findFirst()
                .orElse("other kinds come in jars of their own, which must be on the class path"));
  }
}
