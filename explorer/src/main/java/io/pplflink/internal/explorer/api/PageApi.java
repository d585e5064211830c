package io.pplflink.internal.explorer.api;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.explorer.http.HttpCall;
import io.pplflink.internal.explorer.search.QueryAdvisor;
import io.pplflink.internal.explorer.search.QueryOutline;
import io.pplflink.internal.explorer.search.QueryPool;
import io.pplflink.internal.explorer.search.SearchPreparer;
import io.pplflink.internal.explorer.search.SearchRequest;
import io.pplflink.internal.explorer.search.SearchRun;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.runtime.metrics.Notices;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What only the page asks for. These endpoints may change with any release. */
record PageApi(
    SearchPreparer preparer,
    QueryPool pool,
    int mostRows,
    QueryAdvisor advisor,
    List<String> sourceArguments) {
  private record Catalog(
      List<SourceEntry> sources,
      List<String> commands,
      Set<String> functions,
      long messages,
      int mostDownloadedRows,
      int running) {}

  private record SourceEntry(String name, String description) {}

  /**
   * A query's mistake if it has one, and where a filter goes; null if the query cannot be parsed.
   */
  private record Verdict(@Nullable Integer eventsEnd, ErrorBody.@Nullable Detail error) {}

  void catalog(HttpCall call) throws IOException {
    call.answerJson(
        200,
        new Catalog(
            preparer.config().sources().values().stream()
                .map(source -> new SourceEntry(source.name(), source.describe()))
                .toList(),
            QueryParser.commands(),
            Functions.builtIn().names(),
            SearchRequest.USUAL_MESSAGES,
            Math.max(mostRows, OpenSearchApi.MOST_DOWNLOADED_ROWS),
            pool.running()));
  }

  void check(HttpCall call, RequestBody body) throws IOException {
    Integer eventsEnd = null;
    ErrorBody.Detail error = null;
    try {
      eventsEnd = QueryOutline.of(body.query(), preparer.config()).eventsEnd();
      preparer.check(body.search());
    } catch (PplException e) {
      error = ErrorBody.of(e, body.query()).error();
    }
    call.answerJson(200, new Verdict(eventsEnd, error));
  }

  void job(HttpCall call, RequestBody body) throws IOException {
    call.answerJson(200, JobRecipe.of(body.query(), preparer.config(), sourceArguments));
  }

  void search(HttpCall call, RequestBody body, QueryPool.Place place)
      throws IOException, InterruptedException {
    SearchRun.Channel page =
        update -> {
          if (call.clientHasGone()) {
            throw new IOException("the page has gone");
          }
          call.sendLine(update);
        };
    var run = new SearchRun(preparer.prepare(body.search()), pool, place, page);
    try (Notices.Subscription unused = Notices.subscribe(run::notice)) {
      run.run(mostRows, advisor);
    }
  }
}
