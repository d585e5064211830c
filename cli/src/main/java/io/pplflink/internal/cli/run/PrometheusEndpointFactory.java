package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Serves {@code ppl run --prometheus}. */
public final class PrometheusEndpointFactory implements MetricReporterFactory {
  private static final String PREFIX = "metrics.reporter.ppl.";
  private static final Pattern ADDRESS = Pattern.compile("(?:(.+):)?(\\d{1,5})");
  private static final int HIGHEST_PORT = 65_535;

  /** Fails if the address is wrong or taken, which Flink would only log. */
  static void addTo(Configuration settings, String address) {
    Matcher parts = ADDRESS.matcher(address);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > HIGHEST_PORT) {
      throw PplException.semantic("--prometheus takes PORT or HOST:PORT, not '" + address + "'");
    }
    String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
    try (var trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(host, port));
    } catch (IOException e) {
      throw PplException.runtime(
          "cannot serve metrics at " + host + ":" + port + ": " + e.getMessage(), e);
    }
    settings.setString(PREFIX + "factory.class", PrometheusEndpointFactory.class.getName());
    settings.setString(PREFIX + "host", host);
    settings.setString(PREFIX + "port", Integer.toString(port));
  }

  @Override
  public MetricReporter createMetricReporter(Properties settings) {
    return new PrometheusEndpoint(
        new InetSocketAddress(
            settings.getProperty("host"), Integer.parseInt(settings.getProperty("port"))));
  }
}
