package io.pplflink.internal.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.format.Formats;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.format.text.ColumnNames;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.TimePattern;
import io.pplflink.spi.FormatFactory;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keys that every kind of source has. */
public final class SourceKeys {
  private static final List<String> SHARED =
      List.of("format", "fields", "on_malformed", "time_field", "time_format", "time_zone");

  private SourceKeys() {}

  /** The shared settings of a source whose own keys are those of its kind. */
  public static RecordSettings read(Section source, RowSourceFactory kind) {
    return read(
        source,
        Stream.concat(Stream.of(kind.identifier()), kind.options().stream().sorted())
            .toArray(String[]::new));
  }

  /** The shared settings of a source. Fails on a key that is neither shared nor one of its own. */
  public static RecordSettings read(Section source, String... ownKeys) {
    String name = source.text("format").orElse("auto");
    FormatFactory factory =
        Formats.find(name)
            .orElseThrow(
                () -> source.error("format", Formats.expected()).withHint(Formats.hint(name)));
    source.allowOnly(
        Stream.of(List.of(ownKeys), SHARED, new TreeSet<>(factory.options()))
            .flatMap(Collection::stream)
            .distinct()
            .toList());
    SourceFormat format = SourceFormat.of(factory, source);
    if (format.is("csv") && !source.has("path") && !source.has(ColumnNames.OPTION)) {
      throw source
          .error("format", "csv needs the names of its columns, since only a file has a header")
          .withHint("list them, as in columns: [time, status]");
    } else if (format.is("parquet") && !source.has("path")) {
      throw source.error("format", "parquet is only read from files");
    }
    return new RecordSettings(
        format,
        fields(source.section("fields")),
        source.choice("on_malformed", OnMalformed.class).orElse(OnMalformed.KEEP),
        source.text("time_field").orElse(null),
        source
            .parsed(
                "time_format",
                "a pattern with a whole date, such as 'dd/MM/yyyy HH:mm:ss'",
                pattern -> TimePattern.of(pattern) == null ? null : pattern)
            .orElse(null),
        source
            .parsed("time_zone", "a zone such as Europe/Berlin or +02:00", SourceKeys::zone)
            .orElse(ZoneOffset.UTC));
  }

  /** The keys {@code lateness}, {@code idle} and {@code max_future} of a source that has no end. */
  public static PartitionProgress progress(Section source) {
    PartitionProgress usual = PartitionProgress.DEFAULT;
    return new PartitionProgress(
        source.duration("lateness").orElse(usual.lateness()),
        source.duration("idle").orElse(usual.idle()),
        source.duration("max_future").orElse(usual.maxFuture()));
  }

  /**
   * The declared fields of a source or a sink. A named type is resolved when it is used, since a
   * later statement may define it; only what looks like a misspelt built-in type fails at once.
   */
  public static Map<String, Type> fields(Section declared) {
    Map<String, Type> fields = new LinkedHashMap<>();
    for (String name : declared.keys()) {
      String type = declared.requiredText(name);
      try {
        Type written = Type.referringTo(type);
        String bare = written.innermost().describe();
        boolean misspelt =
            bare.equals(bare.toLowerCase(Locale.ROOT))
                && !Suggestions.nearest(bare, Type.builtInNames()).isEmpty();
        fields.put(name, misspelt ? Type.named(type) : written);
      } catch (PplException e) {
        throw declared.error(name, e.message()).withHint(e.hint().orElse(null));
      }
    }
    return fields;
  }

  private static @Nullable ZoneId zone(String name) {
    try {
      return ZoneId.of(name).normalized();
    } catch (DateTimeException e) {
      return null;
    }
  }
}
