package io.pplflink.internal.kafka;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds out that nothing listens at any bootstrap server, which Kafka's client would go on trying
 * until its timeout. It looks only if no answer has come for a while.
 */
final class ClosedPorts implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 1000;

  private final List<String> servers;
  private volatile boolean answered;
  private volatile boolean found;

  ClosedPorts(String bootstrapServers) {
    servers = List.of(bootstrapServers.split(",", -1));
  }

  void whenFound(Runnable action) {
    CompletableFuture.delayedExecutor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              if (!answered && servers.stream().map(String::strip).allMatch(ClosedPorts::refuses)) {
                found = true;
                action.run();
              }
            });
  }

  boolean found() {
    return found;
  }

  @Override
  public void close() {
    answered = true;
  }

  private static boolean refuses(String server) {
    String host = Utils.getHost(server);
    Integer port = Utils.getPort(server);
    try {
      return host != null
          && port != null
          && Stream.of(InetAddress.getAllByName(host))
              .allMatch(address -> refuses(new InetSocketAddress(address, port)));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean refuses(InetSocketAddress address) {
    try (var socket = new Socket()) {
      socket.connect(address, PATIENCE_MILLIS);
      return false;
    } catch (IOException e) {
      return e instanceof ConnectException;
    }
  }
}
