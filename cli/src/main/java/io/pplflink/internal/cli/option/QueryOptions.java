package io.pplflink.internal.cli.option;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.QueryFile;
import io.pplflink.internal.row.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that give the queries. */
public final class QueryOptions {

  @Parameters(arity = "0..1", paramLabel = "QUERY", description = "The query, in quotes.")
  private @Nullable String query;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A file that holds a query, or - for standard input.")
  private List<String> files = new ArrayList<>();

  /** See {@link PlainArguments}. */
  public boolean take(String option, String value) {
    if (option.isEmpty() && query == null) {
      query = value;
      return true;
    }
    return (option.equals("-f") || option.equals("--file")) && files.add(value);
  }

  public boolean isEmpty() {
    return query == null && files.isEmpty();
  }

  /** The queries, in order. */
  public List<String> all(Limits limits) {
    if ((query == null) == files.isEmpty()) {
      throw PplException.semantic(
              query == null ? "there is no query" : "there is both a query and -f")
          .withHint("give one in quotes, as in 'source=logs | head 5', or name a file with -f");
    }
    return query == null
        ? files.stream().map(file -> QueryFile.read(file, limits.query().bytes())).toList()
        : List.of(query);
  }

  public String only(Limits limits) {
    if (files.size() > 1) {
      throw PplException.semantic("a job is one query, and -f is given " + files.size() + " times");
    }
    return all(limits).get(0);
  }
}
