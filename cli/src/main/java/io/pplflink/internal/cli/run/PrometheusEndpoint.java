package io.pplflink.internal.cli.run;

import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;

/** Flink's Prometheus reporter on one address. Its own can only listen on every interface. */
final class PrometheusEndpoint extends AbstractPrometheusReporter {
  private final HTTPServer server;

  PrometheusEndpoint(InetSocketAddress address) {
    try {
      Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
      registry.setAccessible(true);
      server = new HTTPServer(address, (CollectorRegistry) registry.get(this), true);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot serve metrics at " + address, e);
    }
  }

  @Override
  public void close() {
    server.stop();
    super.close();
  }
}
