package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks each format whether it recognises a line, and opens those that do. For one thread. */
final class RecognisedFormats {
  private final Options options;
  private final RecordFormat.Context context;
  private final boolean stateful;
  private final List<FormatFactory> factories = Formats.all();

  /** Empty for a stateful format, where none can be used. */
  private final Map<FormatFactory, Optional<RecordParser>> opened = new LinkedHashMap<>();

  RecognisedFormats(StampRules rules, RecordFormat.Context context, boolean stateful) {
    options = new GivenOptions(rules.asOptions());
    this.context = context;
    this.stateful = stateful;
  }

  @Nullable RecordParser parserOf(String line) {
    for (FormatFactory factory : factories) {
      Optional<RecordParser> parser =
          factory.recognises(line) ? opened.computeIfAbsent(factory, this::open) : Optional.empty();
      if (parser.isPresent()) {
        return parser.get();
      }
    }
    return null;
  }

  void forget(@Nullable RecordParser parser) {
    opened.values().removeIf(open -> open.isPresent() && open.get() == parser);
  }

  List<String> unfinished() {
    List<String> lines = List.of();
    for (Optional<RecordParser> parser : opened.values()) {
      List<String> own = parser.isPresent() ? parser.get().unfinished() : List.of();
      lines =
          lines.isEmpty()
              ? own
              : own.isEmpty() ? lines : Stream.concat(lines.stream(), own.stream()).toList();
    }
    return lines;
  }

  void finish(RecordParser.Output out) {
    opened.values().forEach(parser -> parser.ifPresent(open -> open.finish(out)));
  }

  private Optional<RecordParser> open(FormatFactory factory) {
    RecordFormat format = factory.create(options);
    return stateful || !format.isStateful() ? Optional.of(format.open(context)) : Optional.empty();
  }
}
