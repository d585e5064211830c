package io.pplflink.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.generated.GeneratedSource;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.source.RowSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Any text is parsed and planned, or refused with an error that can be shown. */
public final class QueryTarget {
  private static final Pattern SOURCE = Pattern.compile("[a-z_]{2,12}");

  private QueryTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String query = new String(bytes, UTF_8);
    // Any word may be a source, so that planning gets past the first command.
    Map<String, RowSource> sources = new HashMap<>();
    SOURCE
        .matcher(query)
        .results()
        .forEach(
            word ->
                sources.put(
                    word.group(), new GeneratedSource(word.group(), Schema.OPEN, List.of(), 0)));
    try {
      Node last = new Planner(sources, Functions.builtIn(), Limits.DEFAULT).prepare(query).last();
      Explain.text(new Plan(last, true, Limits.DEFAULT));
    } catch (PplException e) {
      if (e.kind() == PplException.Kind.RUNTIME || !e.render(query).startsWith("error: ")) {
        throw new AssertionError("not a mistake in " + query, e);
      }
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError("no message for " + query, e);
    }
  }
}
