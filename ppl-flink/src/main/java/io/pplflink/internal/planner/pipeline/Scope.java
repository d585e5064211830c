package io.pplflink.internal.planner.pipeline;

import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Window;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What earlier commands have settled for later ones, besides the fields.
 *
 * @param source the sources that the pipeline started with, if it named any
 * @param window the {@code window} command that is in force, if any
 * @param ownTimestamp whether the query has given {@code @timestamp} a value of its own
 * @param correlation the way to the outer row, in a subsearch within an expression
 * @param partition the hidden keys that hold the outer values, once a subsearch has used them; rows
 *     that differ in them never meet
 * @param latest the last time that the filters so far let through, if they say
 */
public record Scope(
    Map<String, Alias> aliases,
    @Nullable Dataset source,
    @Nullable Window window,
    boolean ownTimestamp,
    @Nullable Correlation correlation,
    List<String> partition,
    @Nullable LocalDateTime latest) {

  static Scope start(@Nullable Correlation correlation) {
    return new Scope(Map.of(), null, null, false, correlation, List.of(), null);
  }

  /** The name of the one source that the pipeline started with, if there is one. */
  public Optional<String> sourceName() {
    return source == null || source.sources().size() != 1
        ? Optional.empty()
        : Optional.of(source.sources().get(0).text());
  }

  /** The aliases of the row itself, with the name of its source. */
  public List<String> ownNames() {
    Stream<String> own =
        aliases.keySet().stream().filter(name -> Alias.SELF.equals(aliases.get(name))).sorted();
    return Stream.concat(own, sourceName().filter(name -> !aliases.containsKey(name)).stream())
        .toList();
  }

  public Scope withAlias(String name, Alias alias) {
    Map<String, Alias> more = new HashMap<>(aliases);
    more.put(name, alias);
    return new Scope(more, source, window, ownTimestamp, correlation, partition, latest);
  }

  /** Without the aliases of earlier joins that have one of these names. */
  public Scope forgetting(List<String> names) {
    Map<String, Alias> fewer = new HashMap<>(aliases);
    fewer
        .entrySet()
        .removeIf(alias -> alias.getValue().key() != null && names.contains(alias.getKey()));
    return new Scope(fewer, source, window, ownTimestamp, correlation, partition, latest);
  }

  public Scope from(Dataset dataset) {
    Scope scope = new Scope(aliases, dataset, window, ownTimestamp, correlation, partition, latest);
    return dataset.alias() == null ? scope : scope.withAlias(dataset.alias(), Alias.SELF);
  }

  public Scope inWindow(@Nullable Window command) {
    return new Scope(aliases, source, command, ownTimestamp, correlation, partition, latest);
  }

  public Scope until(LocalDateTime time) {
    return new Scope(
        aliases,
        source,
        window,
        ownTimestamp,
        correlation,
        partition,
        latest == null || time.isBefore(latest) ? time : latest);
  }

  Scope withOwnTimestamp(boolean own) {
    return new Scope(aliases, source, window, own, correlation, partition, latest);
  }

  Scope partitionedBy(List<String> keys) {
    return new Scope(aliases, source, window, ownTimestamp, correlation, keys, latest);
  }
}
