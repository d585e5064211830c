package io.pplflink.internal.config;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.file.source.FileSourceFactory;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.syntax.Script;
import io.pplflink.internal.syntax.Statement;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A configuration: what queries can read, where jobs can write, and the limits.
 *
 * @param sinks the section of each sink, which is read when a job writes to it
 * @param top the whole of it, whose queries are read when a job runs them
 */
public record Config(
    Map<String, RowSource> sources,
    Map<String, Section> sinks,
    Limits limits,
    TypeCatalog types,
    Section top) {
  public static final Config EMPTY =
      new Config(Map.of(), Map.of(), Limits.DEFAULT, TypeCatalog.EMPTY, Section.of("", Map.of()));

  private static final int MOST_RECORD_BYTES = 512 << 20;

  // Values are read, compared and written by recursion, on a thread's ordinary stack.
  private static final int MOST_RECORD_DEPTH = 1000;
  private static final int MOST_QUERY_DEPTH = 300;

  public Config {
    sources = Collections.unmodifiableMap(new LinkedHashMap<>(sources));
    sinks = Collections.unmodifiableMap(new LinkedHashMap<>(sinks));
  }

  public static Config load(Path file) {
    return of(Section.load(file, System.getenv()));
  }

  public static Config of(Section top) {
    top.allowOnly("sources", "sinks", "limits", "types", "queries", "live_queries");
    Map<String, RowSource> sources = new LinkedHashMap<>();
    Section sourceList = top.section("sources");
    sourceList.keys().forEach(name -> sources.put(name, source(name, sourceList.section(name))));
    Map<String, Section> sinks = new LinkedHashMap<>();
    Section sinkList = top.section("sinks");
    sinkList.keys().forEach(name -> sinks.put(name, sinkList.section(name)));
    return new Config(sources, sinks, limits(top.section("limits")), types(top), top);
  }

  public List<NamedQuery> queries() {
    return NamedQuery.readAll(top.section("queries"), limits);
  }

  public Optional<LiveSettings> liveQueries() {
    return top.has("live_queries")
        ? Optional.of(LiveSettings.read(top.section("live_queries")))
        : Optional.empty();
  }

  /** Whether it has queries or live queries. */
  public boolean hasQueries() {
    return top.has("live_queries") || !top.section("queries").keys().isEmpty();
  }

  /** The source that a section describes. */
  public static RowSource source(String name, Section section) {
    return Kinds.of(section, Kinds.ofSources()).create(name, section);
  }

  /** With one more source, in place of any of the same name. */
  public Config withSource(RowSource source) {
    Map<String, RowSource> more = new LinkedHashMap<>(sources);
    more.put(source.name(), source);
    return new Config(more, sinks, limits, types, top);
  }

  public Config withTypes(TypeCatalog others) {
    return new Config(sources, sinks, limits, others, top);
  }

  /** With the source that {@code NAME=PATH} describes. */
  public Config withSource(String nameAndPath) {
    return withSource(nameAndPath, null);
  }

  /** The same in a format, unless that is null. */
  public Config withSource(String nameAndPath, @Nullable String format) {
    int equals = nameAndPath.indexOf('=');
    if (equals <= 0 || equals == nameAndPath.length() - 1) {
      throw PplException.semantic("a source is given as NAME=PATH, not '" + nameAndPath + "'")
          .withHint("for example logs=app.jsonl, or logs=- for standard input");
    }
    String name = nameAndPath.substring(0, equals);
    String path = nameAndPath.substring(equals + 1);
    // To look for the other kinds of source would open every jar.
    return withSource(
        new FileSourceFactory()
            .create(
                name,
                Section.of(
                    name,
                    format == null
                        ? Map.of("path", path)
                        : Map.of("path", path, "format", format))));
  }

  private static TypeCatalog types(Section top) {
    TypeCatalog types = TypeCatalog.EMPTY;
    for (String text : top.texts("types")) {
      try {
        Script script = QueryParser.parse(text);
        if (script.query() != null) {
          throw PplException.semantic("expected CREATE TYPE or DROP TYPE");
        }
        for (Statement statement : script.statements()) {
          types = types.after(statement);
        }
      } catch (PplException e) {
        throw top.error("types", e.message()).withHint(e.hint().orElse(null));
      }
    }
    return types;
  }

  private static Limits limits(Section limits) {
    limits.allowOnly(
        "record_bytes",
        "record_depth",
        "columns",
        "rows_per_record",
        "regex_steps",
        "query_bytes",
        "query_depth");
    Limits usual = Limits.DEFAULT;
    return new Limits(
        limits
            .size("record_bytes", 1, MOST_RECORD_BYTES)
            .map(Long::intValue)
            .orElse(usual.recordBytes()),
        count(limits, "record_depth", MOST_RECORD_DEPTH, usual.recordDepth()),
        count(limits, "columns", Integer.MAX_VALUE, usual.columns()),
        count(limits, "rows_per_record", Integer.MAX_VALUE, usual.rowsPerRecord()),
        limits.integer("regex_steps", 1, Long.MAX_VALUE).orElse(usual.regexSteps()),
        new QueryParser.Bounds(
            limits
                .size("query_bytes", 1, MOST_RECORD_BYTES)
                .map(Long::intValue)
                .orElse(usual.query().bytes()),
            count(limits, "query_depth", MOST_QUERY_DEPTH, usual.query().nesting())));
  }

  private static int count(Section limits, String key, int most, int usual) {
    return limits.integer(key, 1, most).map(Long::intValue).orElse(usual);
  }
}
