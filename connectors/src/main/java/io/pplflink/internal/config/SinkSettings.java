package io.pplflink.internal.config;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.file.sink.FileDestination;
import io.pplflink.internal.kafka.sink.KafkaDestination;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.source.SourceKeys;
import io.pplflink.internal.terminal.TerminalDestination;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  public static final String TERMINAL = "terminal";

  private static final List<String> SHARED = List.of("format", "window", "dynamic_types", "fields");

  /** How the values of undeclared fields are written. */
  public enum DynamicTypes {
    /** As the JSON types that they came in. */
    KEEP,
    STRING
  }

  /** The configured sink of this name, or else the terminal if that is the name. */
  public static SinkSettings named(String name, Map<String, Section> configured) {
    Section section = configured.get(name);
    if (section == null && !name.equals(TERMINAL)) {
      throw PplException.semantic("there is no sink '" + name + "'")
          .withHint(
              Suggestions.hint(
                  name, Stream.concat(configured.keySet().stream(), Stream.of(TERMINAL)).toList()));
    }
    return read(name, section == null ? Section.of(name, Map.of("path", "-")) : section);
  }

  public static SinkSettings read(String name, Section sink) {
    Duration window = sink.duration("window").orElse(null);
    if (window != null && window.isZero()) {
      throw sink.error("window", "a window must be longer than zero");
    }
    return new SinkSettings(
        name,
        destination(name, sink),
        window,
        sink.choice("dynamic_types", DynamicTypes.class).equals(Optional.of(DynamicTypes.STRING)),
        SourceKeys.fields(sink.section("fields")));
  }

  /** With the named types of its declared fields resolved. */
  public SinkSettings using(TypeCatalog types) {
    return new SinkSettings(name, destination, window, dynamicAsText, types.use(fields));
  }

  /** The same sink; if it is the terminal, with tables that fit this width. */
  public SinkSettings fitting(int width) {
    return destination instanceof TerminalDestination terminal
        ? new SinkSettings(
            name,
            new TerminalDestination(
                new OutputStyle(terminal.style().format(), width, terminal.style().rawCsv())),
            window,
            dynamicAsText,
            fields)
        : this;
  }

  private static Destination destination(String name, Section sink) {
    WindowLayout layout = sink.choice("layout", WindowLayout.class).orElse(WindowLayout.FILE);
    if (sink.has("kafka")) {
      if (sink.has("compression")) {
        throw sink.error("compression", "Kafka's producer compresses the messages")
            .withHint("set compression.type under kafka.properties");
      }
      allowOnly(sink, "kafka", "layout");
      return KafkaDestination.read(name, sink, layout);
    }
    allowOnly(sink, "path", "raw_csv", "layout", "compression", "kafka");
    if (!sink.has("path")) {
      throw sink.error("a sink needs one of these keys: kafka, path")
          .withHint("path is a folder, or - for the terminal");
    }
    if (!sink.requiredText("path").equals("-")) {
      return FileDestination.read(sink, layout);
    }
    for (String key : List.of("layout", "compression")) {
      if (sink.has(key)) {
        throw sink.error(key, "the terminal has none").withHint("make path a folder");
      }
    }
    return new TerminalDestination(
        new OutputStyle(
            sink.choice("format", ResultFormat.class).orElse(ResultFormat.TABLE),
            OutputStyle.ANY_WIDTH,
            sink.flag("raw_csv").orElse(false)));
  }

  private static void allowOnly(Section sink, String... ownKeys) {
    sink.allowOnly(Stream.concat(Stream.of(ownKeys), SHARED.stream()).toList());
  }
}
