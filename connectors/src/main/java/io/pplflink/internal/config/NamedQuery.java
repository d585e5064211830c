package io.pplflink.internal.config;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One entry of {@code queries:}. */
public record NamedQuery(String name, String text, String sink) {
  /** A name is that of a folder too, on any system. */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]{0,62}(?<!\\.)");

  private static final String NAME_RULE =
      "a query's name is up to 63 letters, digits, '_', '-' and '.', and starts with a letter or a digit";

  /** Fails on a name that a query cannot have. */
  public static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw PplException.semantic(NAME_RULE);
    }
  }

  /** A mistake in this query, as one that names it and shows its text. */
  public PplException blame(PplException mistake) {
    String message =
        "in the query '" + name + "': " + mistake.render(text).replaceFirst("^error: ", "");
    return mistake.kind() == PplException.Kind.RUNTIME
        ? PplException.runtime(message, mistake.getCause())
        : PplException.semantic(message);
  }

  /** The entries, in their order. */
  public static List<NamedQuery> readAll(Section queries, Limits limits) {
    List<NamedQuery> all = new ArrayList<>();
    for (String name : queries.keys()) {
      if (!NAME.matcher(name).matches()) {
        throw queries.error(name, NAME_RULE);
      }
      Section entry = queries.section(name).allowOnly("query", "file", "sink");
      if (entry.has("query") == entry.has("file")) {
        throw entry.error("exactly one of these keys needs a value: query, file");
      }
      String text =
          entry.has("query")
              ? entry.requiredText("query")
              : QueryFile.read(entry, limits.query().bytes());
      all.add(new NamedQuery(name, text, entry.requiredText("sink")));
    }
    return all;
  }
}
