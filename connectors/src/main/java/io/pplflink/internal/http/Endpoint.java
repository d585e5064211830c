package io.pplflink.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.spi.Options;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where a sink posts. All of it but the host and the port may be a secret, and is never shown.
 *
 * @param authorities the certificates to trust, in PEM; null for the JVM's own
 * @param timeout for one request
 * @param retryFor how long a batch is tried again before its task fails
 */
public record Endpoint(
    URI url,
    Map<String, String> headers,
    @Nullable String authorities,
    Duration timeout,
    Duration retryFor)
    implements Serializable {
  public static final Set<String> OPTIONS =
      Set.of("url", "headers", "username", "password", "ca_file", "timeout", "retry_for");

  public static Endpoint read(Options options) {
    URI url = url(options);
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options
        .mapping("headers")
        .forEach((name, value) -> headers.put(name, checked(options, name, value)));
    if (options.text("username").isPresent() != options.text("password").isPresent()) {
      throw options.error("username", "a username and a password go together");
    }
    options
        .text("username")
        .map(name -> name + ":" + options.text("password").orElseThrow())
        .or(() -> Optional.ofNullable(url.getUserInfo()))
        .map(login -> "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
        .ifPresent(login -> headers.put("Authorization", login));
    Duration timeout = options.duration("timeout").orElse(Duration.ofSeconds(30));
    if (timeout.isZero()) {
      throw options.error("timeout", "must be longer than zero");
    }
    return new Endpoint(
        url,
        headers,
        options.path("ca_file").map(file -> authorities(options, file)).orElse(null),
        timeout,
        options.duration("retry_for").orElse(Duration.ofMinutes(2)));
  }

  /** The same server, with something added to the path. */
  public Endpoint below(String pathAndQuery) {
    URI longer = URI.create(url.toString().replaceFirst("/*$", "/") + pathAndQuery);
    return new Endpoint(longer, headers, authorities, timeout, retryFor);
  }

  @Override
  public String toString() {
    return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  SSLContext tls() throws IOException {
    try {
      return authorities == null ? SSLContext.getDefault() : trusting(authorities);
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot set up TLS for " + this, e);
    }
  }

  private static URI url(Options options) {
    try {
      var url = new URI(options.requiredText("url").strip());
      if (url.getHost() != null
          && url.getPort() <= 0xFFFF
          && String.valueOf(url.getScheme()).matches("(?i)https?")) {
        return url;
      }
    } catch (URISyntaxException quotesTheUrl) {
      // The error below says as much, without the secret.
    }
    throw options.error("url", "expected http:// or https://, then a host, with no spaces");
  }

  private static String checked(Options options, String name, String value) {
    try {
      var unused = HttpRequest.newBuilder().header(name, value.strip());
      return value.strip();
    } catch (IllegalArgumentException quotesTheValue) {
      throw options.error(
          "headers",
          "'" + name + "' cannot be set, or its value has a character that no header may have");
    }
  }

  private static String authorities(Options options, Path file) {
    try {
      String pem = Files.readString(file, ISO_8859_1);
      trusting(pem);
      return pem;
    } catch (IOException e) {
      throw options.error("ca_file", "cannot read '" + file + "'");
    } catch (GeneralSecurityException e) {
      throw options.error("ca_file", "expected certificates in PEM");
    }
  }

  private static SSLContext trusting(String pem) throws GeneralSecurityException, IOException {
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    var text = new ByteArrayInputStream(pem.getBytes(ISO_8859_1));
    for (Certificate authority :
        CertificateFactory.getInstance("X.509").generateCertificates(text)) {
      trusted.setCertificateEntry(Integer.toString(trusted.size()), authority);
    }
    if (trusted.size() == 0) {
      throw new GeneralSecurityException("no certificate");
    }
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls;
  }
}
