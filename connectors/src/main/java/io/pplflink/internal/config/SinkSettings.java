package io.pplflink.internal.config;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.discovery.Factories;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.DestinationFactory;
import io.pplflink.internal.source.SourceKeys;
import io.pplflink.internal.terminal.TerminalSinkFactory;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code sinks:}.
 *
 * @param window the length of the windows that it makes if the query has none; or null
 * @param fields the types that it declares
 * @param dynamicAsText whether values that the plan has no type for are written as text
 */
public record SinkSettings(
    String name,
    Destination destination,
    @Nullable Duration window,
    boolean dynamicAsText,
    Map<String, Type> fields) {
  /** The name of the sink that needs no configuration. */
  public static final String TERMINAL = TerminalSinkFactory.IDENTIFIER;

  private static final List<String> SHARED = List.of("window", "dynamic_types", "fields");

  /** How the values of undeclared fields are written. */
  public enum DynamicTypes {
    /** As the JSON types that they came in. */
    KEEP,
    STRING
  }

  /** The configured sink of this name, or else one of the kind that has it and needs no options. */
  public static SinkSettings named(String name, Map<String, Section> configured) {
    Section section = configured.get(name);
    if (section != null) {
      return read(name, section);
    }
    Factories<DestinationFactory> kinds = Kinds.ofSinks();
    List<String> ready =
        kinds.identifiers().stream()
            .filter(kind -> kinds.find(kind).orElseThrow().needsNoConfiguration())
            .toList();
    if (!ready.contains(name)) {
      throw PplException.semantic("there is no sink '" + name + "'")
          .withHint(
              Suggestions.hint(
                  name, Stream.concat(configured.keySet().stream(), ready.stream()).toList()));
    }
    return read(name, Section.of(name, Map.of(name, Map.of())));
  }

  public static SinkSettings read(String name, Section sink) {
    Duration window = sink.duration("window").orElse(null);
    if (window != null && window.isZero()) {
      throw sink.error("window", "a window must be longer than zero");
    }
    DestinationFactory kind = Kinds.of(sink, Kinds.ofSinks());
    sink.allowOnly(
        Stream.of(List.of(kind.identifier()), new TreeSet<>(kind.options()), SHARED)
            .flatMap(Collection::stream)
            .toList());
    return new SinkSettings(
        name,
        kind.create(name, sink),
        window,
        sink.choice("dynamic_types", DynamicTypes.class).equals(Optional.of(DynamicTypes.STRING)),
        SourceKeys.fields(sink.section("fields")));
  }

  /** With the named types of its declared fields resolved. */
  public SinkSettings using(TypeCatalog types) {
    return new SinkSettings(name, destination, window, dynamicAsText, types.use(fields));
  }

  /** The same sink; if it prints tables, with ones that fit this width. */
  public SinkSettings fitting(int width) {
    return new SinkSettings(name, destination.fitting(width), window, dynamicAsText, fields);
  }
}
