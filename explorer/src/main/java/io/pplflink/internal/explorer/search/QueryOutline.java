package io.pplflink.internal.explorer.search;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.syntax.Chart;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Convert;
import io.pplflink.internal.syntax.Eval;
import io.pplflink.internal.syntax.Expand;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Extract;
import io.pplflink.internal.syntax.Fields;
import io.pplflink.internal.syntax.FillNull;
import io.pplflink.internal.syntax.Flatten;
import io.pplflink.internal.syntax.ForEach;
import io.pplflink.internal.syntax.Lookup;
import io.pplflink.internal.syntax.NoMultivalue;
import io.pplflink.internal.syntax.Parse;
import io.pplflink.internal.syntax.Pipeline;
import io.pplflink.internal.syntax.Rename;
import io.pplflink.internal.syntax.Replace;
import io.pplflink.internal.syntax.Rex;
import io.pplflink.internal.syntax.Script;
import io.pplflink.internal.syntax.Search;
import io.pplflink.internal.syntax.Spath;
import io.pplflink.internal.syntax.Stats;
import io.pplflink.internal.syntax.Term;
import io.pplflink.internal.syntax.Top;
import io.pplflink.internal.syntax.Where;
import io.pplflink.internal.syntax.Window;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query, split where its rows stop being events. The histogram and the fields are of the events,
 * and a filter or a time range goes after them.
 *
 * @param events the commands at its start that work on one record at a time
 * @param rest the commands after those
 */
public record QueryOutline(String text, List<Command> events, List<Command> rest) {
  private static final Set<Class<? extends Command>> ON_EVENTS =
      Set.of(
          Search.class,
          Where.class,
          Eval.class,
          Fields.class,
          Rename.class,
          Replace.class,
          Rex.class,
          Parse.class,
          Spath.class,
          Extract.class,
          FillNull.class,
          Flatten.class,
          Expand.class,
          Convert.class,
          Lookup.class,
          NoMultivalue.class,
          ForEach.class);

  public static QueryOutline of(String text, Config config) {
    Script script =
        QueryParser.parse(text, config.limits().query(), Map.of(), config.sources().keySet());
    Pipeline query = script.query();
    List<Command> all = query == null || script.explain() ? List.of() : query.commands();
    // The first command gives the rows, whichever it is.
    int events =
        all.isEmpty()
            ? 0
            : 1
                + (int)
                    all.stream()
                        .skip(1)
                        .takeWhile(each -> ON_EVENTS.contains(each.getClass()))
                        .count();
    return new QueryOutline(text, all.subList(0, events), all.subList(events, all.size()));
  }

  /** The index after the commands that give the events. */
  public int eventsEnd() {
    return events.isEmpty() ? text.length() : events.get(events.size() - 1).span().end();
  }

  boolean hasWindow() {
    return rest.stream().anyMatch(Window.class::isInstance);
  }

  /** The first word of the command that ends the events; null if the result is the events. */
  @Nullable String nextCommand() {
    return rest.isEmpty()
        ? null
        : text.substring(rest.get(0).span().start(), rest.get(0).span().end()).split("\\W", 2)[0];
  }

  /**
   * The fields that the last aggregate groups by, which a chart must not take for measures; null if
   * there is none.
   */
  @Nullable List<String> groupKeys() {
    List<String> keys = null;
    for (Command command : rest) {
      if (command instanceof Stats stats) {
        keys = stats.keys().stream().map(Term::name).toList();
      } else if (command instanceof Top top) {
        keys =
            Stream.concat(top.by().stream(), top.fields().stream())
                .map(Expression.Name::text)
                .toList();
      } else if (command instanceof Chart chart) {
        keys =
            Stream.of(chart.rows().field(), chart.series().field())
                .flatMap(Stream::ofNullable)
                .map(Expression.Name::text)
                .toList();
      } else if (command instanceof Rename rename && keys != null) {
        keys = keys.stream().map(key -> renamed(key, rename)).toList();
      }
    }
    return keys;
  }

  private static String renamed(String key, Rename rename) {
    return rename.renamings().stream()
        .filter(each -> each.from().text().equals(key))
        .map(each -> each.to().text())
        .findFirst()
        .orElse(key);
  }
}
