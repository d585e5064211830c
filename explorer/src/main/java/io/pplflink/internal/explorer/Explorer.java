package io.pplflink.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.explorer.api.Routes;
import io.pplflink.internal.explorer.http.AccessGuard;
import io.pplflink.internal.explorer.search.QueryAdvisor;
import io.pplflink.internal.explorer.search.QueryPool;
import io.pplflink.internal.file.source.FileSource;
import io.pplflink.internal.source.RowSource;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;

/** The explorer's server, from its start until it is closed. */
public final class Explorer implements AutoCloseable {
  private final ExplorerSettings settings;
  private final Server server = new Server();
  private final ServerConnector connector;
  private final QueryPool pool;

  private Explorer(
      Config config, Configuration flink, ExplorerSettings settings, QueryAdvisor advisor) {
    this.settings = settings;
    pool = new QueryPool(flink, settings.mostQueries());
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(settings.host());
    connector.setPort(settings.port());
    server.addConnector(connector);
    // Jetty's own errors, such as a malformed URL, would be HTML.
    var errors = new ErrorHandler();
    errors.setDefaultResponseMimeType("application/json");
    server.setErrorHandler(errors);
    var guard =
        new AccessGuard(
            settings.token(),
            Stream.concat(Stream.of(hostInUrl()), settings.hostNames().stream()).toList());
    server.setHandler(
        new Routes(guard, config, pool, settings.mostRows(), advisor, settings.sourceArguments()));
  }

  /** Fails with a {@link PplException} if it cannot listen, or a source can be read only once. */
  public static Explorer start(
      Config config, Configuration flink, ExplorerSettings settings, QueryAdvisor advisor) {
    for (RowSource source : config.sources().values()) {
      if (source instanceof FileSource file && !file.canBeReadAgain()) {
        throw PplException.semantic(
                "each search reads its source again, and "
                    + source.describe()
                    + " can be read only once")
            .withHint("write it to a file, and explore that, with --follow if it grows");
      }
    }
    var explorer = new Explorer(config, flink, settings, advisor);
    try {
      explorer.server.start();
    } catch (Exception e) {
      explorer.close();
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw PplException.runtime(
              "cannot listen on "
                  + settings.host()
                  + ":"
                  + settings.port()
                  + ": "
                  + Objects.requireNonNullElse(cause.getMessage(), "no such address"),
              e)
          .withHint("choose another --port or --host; --port 0 takes any free port");
    }
    return explorer;
  }

  public int port() {
    return connector.getLocalPort();
  }

  public boolean isOnLoopback() {
    return new InetSocketAddress(settings.host(), 0).getAddress().isLoopbackAddress();
  }

  /** The page's address. The token is in the fragment, which a browser sends to nobody. */
  public String address() {
    return "http://"
        + hostInUrl()
        + ":"
        + port()
        + "/#token="
        + URLEncoder.encode(settings.token(), UTF_8);
  }

  /** Ends the queries that still run. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      throw PplException.runtime("the explorer did not stop", e);
    } finally {
      pool.close();
    }
  }

  private String hostInUrl() {
    return settings.host().contains(":") && !settings.host().startsWith("[")
        ? "[" + settings.host() + "]"
        : settings.host();
  }
}
