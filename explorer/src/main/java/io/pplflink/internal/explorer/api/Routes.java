package io.pplflink.internal.explorer.api;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.explorer.http.AccessGuard;
import io.pplflink.internal.explorer.http.HttpCall;
import io.pplflink.internal.explorer.http.HttpRefusal;
import io.pplflink.internal.explorer.http.PageFiles;
import io.pplflink.internal.explorer.search.QueryAdvisor;
import io.pplflink.internal.explorer.search.QueryPool;
import io.pplflink.internal.explorer.search.SearchPreparer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes every request: checks who sent it, finds its endpoint, and answers any failure as JSON. */
public final class Routes extends Handler.Abstract {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final int MOST_PLANNING = 8;
  private static final Map<String, String> SAFETY_HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private interface Endpoint {
    void answer(HttpCall call, RequestBody body) throws IOException, InterruptedException;
  }

  private interface QueryEndpoint {
    void answer(HttpCall call, RequestBody body, QueryPool.Place place)
        throws IOException, InterruptedException;
  }

  private final AccessGuard guard;
  private final QueryPool pool;
  private final PageApi page;
  private final Map<String, Endpoint> posts;
  private final Semaphore planning = new Semaphore(MOST_PLANNING);

  public Routes(
      AccessGuard guard,
      Config config,
      QueryPool pool,
      int mostRows,
      QueryAdvisor advisor,
      List<String> sourceArguments) {
    this.guard = guard;
    this.pool = pool;
    var preparer = new SearchPreparer(config);
    var openSearch = new OpenSearchApi(preparer, pool, mostRows);
    page = new PageApi(preparer, pool, mostRows, advisor, sourceArguments);
    posts =
        Map.of(
            "/_plugins/_ppl", running((call, body, place) -> openSearch.query(call, body)),
            "/_plugins/_ppl/_explain", planning(openSearch::explain),
            "/api/search", running(page::search),
            "/api/download", running((call, body, place) -> openSearch.download(call, body)),
            "/api/check", planning(page::check),
            "/api/job", planning(page::job));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    var call = new HttpCall(request, response);
    SAFETY_HEADERS.forEach(call::header);
    try {
      answer(request, call);
      call.finish();
      callback.succeeded();
    } catch (IOException e) {
      callback.failed(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      callback.failed(e);
    }
    return true;
  }

  private void answer(Request request, HttpCall call) throws IOException, InterruptedException {
    String query = "";
    try {
      guard.checkSite(request);
      String path = call.path().replaceFirst("(?<=.)/$", "");
      if (!path.startsWith("/api/") && !path.startsWith("/_")) {
        requireMethod(call, "GET");
        PageFiles.serve(call);
        return;
      }
      guard.checkToken(request);
      Endpoint endpoint = posts.get(path);
      if (endpoint != null) {
        requireMethod(call, "POST");
        var body = new RequestBody(call.body());
        query = body.query();
        endpoint.answer(call, body);
      } else if (path.equals("/api/catalog")) {
        page.catalog(call);
      } else {
        throw new HttpRefusal(404, "there is no such endpoint; queries go to POST /_plugins/_ppl");
      }
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.info("A request failed", e);
      report(call, ErrorBody.of(e, query));
    }
  }

  private static void report(HttpCall call, ErrorBody error) throws IOException {
    if (call.isSendingLines()) {
      call.sendLine(error);
      return;
    } else if (call.hasAnswered()) {
      // Only a broken connection tells the client that it has half of a result.
      throw new IOException(error.error().reason());
    } else if (error.status() == 401) {
      call.header("WWW-Authenticate", "Bearer");
    }
    call.answerJson(error.status(), Map.of("error", error.error(), "status", error.status()));
  }

  private static void requireMethod(HttpCall call, String method) {
    if (!call.method().equals(method)) {
      call.header("Allow", method);
      throw new HttpRefusal(405, "this path takes only " + method);
    }
  }

  private Endpoint running(QueryEndpoint endpoint) {
    return (call, body) -> {
      call.expectLongWait();
      try (QueryPool.Place place =
          pool.admit()
              .orElseThrow(
                  () ->
                      new HttpRefusal(
                          429,
                          "the limit of "
                              + pool.most()
                              + " queries at once is reached; stop one, or raise --max-queries"))) {
        endpoint.answer(call, body, place);
      }
    };
  }

  /** Planning reads no records, but may wait for a broker. */
  private Endpoint planning(Endpoint endpoint) {
    return (call, body) -> {
      if (!planning.tryAcquire(2, TimeUnit.SECONDS)) {
        throw new HttpRefusal(
            429, "the limit of " + MOST_PLANNING + " queries being planned at once is reached");
      }
      try {
        endpoint.answer(call, body);
      } finally {
        planning.release();
      }
    };
  }
}
