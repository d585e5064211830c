package io.pplflink.internal.cli.run;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.option.ClassPath;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.RestOptions;

/** The settings that send a job to a running cluster. */
final class RemoteCluster {
  private static final Pattern ADDRESS = Pattern.compile("(?:http://)?([^/]+?)(?::(\\d{1,5}))?/?");

  private RemoteCluster() {}

  static void aimAt(String address, Configuration settings) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      throw PplException.semantic(
          "--cluster takes HOST:PORT, as in localhost:8081, not '" + address + "'");
    }
    settings.set(DeploymentOptions.TARGET, "remote").set(RestOptions.ADDRESS, parts.group(1));
    if (parts.group(2) != null) {
      settings.set(RestOptions.PORT, Integer.valueOf(parts.group(2)));
    }
  }

  static boolean isTargetOf(Configuration settings) {
    return settings
        .getOptional(DeploymentOptions.TARGET)
        .filter(target -> !target.equals("local"))
        .isPresent();
  }

  /** Fails at once if nothing listens, where Flink's client would try again for a minute. */
  static void checkReachable(Configuration settings) {
    String host = settings.get(RestOptions.ADDRESS);
    if (host == null) {
      return;
    }
    int port = settings.get(RestOptions.PORT);
    try (var socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(host, port),
          Math.toIntExact(settings.get(RestOptions.CONNECTION_TIMEOUT).toMillis()));
    } catch (IOException | IllegalArgumentException e) {
      throw PplException.runtime(
              "cannot reach a Flink cluster at "
                  + host
                  + ":"
                  + port
                  + ": "
                  + (e instanceof UnknownHostException ? "unknown host" : e.getMessage()),
              e)
          .withHint("give the address of its web interface");
    }
  }

  /**
   * Our jars, our libraries and the extensions: all on the class path but those beside Flink's own.
   */
  static List<String> jars() {
    List<Path> jars = ClassPath.jars();
    List<Path> flinks =
        jars.stream()
            .filter(jar -> jar.getFileName().toString().startsWith("flink-runtime-"))
            .map(Path::getParent)
            .toList();
    return jars.stream()
        .filter(jar -> !flinks.contains(jar.getParent()))
        .map(jar -> jar.toUri().toString())
        .toList();
  }
}
