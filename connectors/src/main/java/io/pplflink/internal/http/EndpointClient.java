package io.pplflink.internal.http;

import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.runtime.FinalFailures;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts JSON Lines to an endpoint until it gives an answer that trying again would not change. */
public final class EndpointClient {
  private final Endpoint endpoint;
  private final Backoff.Sleeper sleeper;
  private final HttpClient client;

  public EndpointClient(Endpoint endpoint, Backoff.Sleeper sleeper) throws IOException {
    this.endpoint = endpoint;
    this.sleeper = sleeper;
    // Redirects are not followed: they would take the headers to another server.
    var builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    client = builder.sslContext(endpoint.tls()).build();
  }

  /** For the tries of one batch. */
  public Backoff backoff() {
    return new Backoff(endpoint, sleeper);
  }

  /** Whether a status says that the same request may succeed later. */
  public static boolean isPassing(int status) {
    return status == 408 || status == 429 || status >= 500;
  }

  /** The first answer whose status is not {@link #isPassing}. */
  public <T> HttpResponse<T> post(byte[] lines, HttpResponse.BodyHandler<T> body, Backoff backoff)
      throws IOException, InterruptedException {
    var builder =
        HttpRequest.newBuilder(endpoint.url()).setHeader("Content-Type", "application/x-ndjson");
    endpoint.headers().forEach(builder::setHeader);
    HttpRequest request = builder.POST(HttpRequest.BodyPublishers.ofByteArray(lines)).build();
    while (true) {
      // A request's own timeout would end with the answer's headers, and not cover its body.
      CompletableFuture<HttpResponse<T>> pending = client.sendAsync(request, body);
      String cause;
      Duration asked = Duration.ZERO;
      try {
        HttpResponse<T> answer = pending.get(endpoint.timeout().toMillis(), TimeUnit.MILLISECONDS);
        if (!isPassing(answer.statusCode())) {
          return answer;
        }
        cause = "it answers HTTP " + answer.statusCode();
        asked =
            Backoff.retryAfter(
                answer.headers().firstValue("Retry-After").orElse(""), Instant.now());
      } catch (TimeoutException e) {
        cause = "no answer within " + endpoint.timeout().toMillis() + " ms";
      } catch (ExecutionException e) {
        cause = describe(requireNonNull(e.getCause()));
      } finally {
        pending.cancel(true);
      }
      backoff.pause(cause, asked);
    }
  }

  /** Only the kind of failure, since its message may quote what was sent. */
  private String describe(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        throw FinalFailures.ending(
            PplException.runtime(
                    "the certificate of " + endpoint + " is not trusted: " + cause.getMessage(),
                    null)
                .withHint("name the certificate of its authority as ca_file"));
      }
    }
    Throwable root = failure.getCause();
    return failure.getClass().getSimpleName()
        + (root == null ? "" : " (" + root.getClass().getSimpleName() + ")");
  }
}
