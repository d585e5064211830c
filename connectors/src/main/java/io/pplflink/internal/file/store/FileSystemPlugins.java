package io.pplflink.internal.file.store;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.plugin.PluginUtils;
import org.jspecify.annotations.Nullable;

/**
 * Loads Flink's file systems in a process that is no cluster's, and so has nobody else to do that.
 * It waits until one is needed, since a query on a local file would start a fifth slower.
 */
public final class FileSystemPlugins {
  private static @Nullable Supplier<Configuration> pending;

  private FileSystemPlugins() {}

  /** For the {@code ppl} command. The plugins are in the folder {@code FLINK_PLUGINS_DIR}. */
  public static synchronized void configure(Supplier<Configuration> settings) {
    pending = settings;
  }

  /** To be called before Flink itself looks for a file system. */
  public static synchronized void load() {
    if (pending != null) {
      Configuration settings = withEndpointDefaults(pending.get());
      pending = null;
      FileSystem.initialize(settings, PluginUtils.createPluginManagerFromRootFolder(settings));
    }
  }

  static FileSystem of(Path path) throws IOException {
    load();
    return path.getFileSystem();
  }

  /** A store other than Amazon's seldom has regions, or a host name for each bucket. */
  private static Configuration withEndpointDefaults(Configuration given) {
    var settings = new Configuration(given);
    if (given.containsKey("s3.endpoint")) {
      if (!given.containsKey("s3.region") && System.getenv("AWS_REGION") == null) {
        settings.setString("s3.region", "us-east-1");
      }
      if (!given.containsKey("s3.path-style-access")) {
        settings.setString("s3.path-style-access", given.getString("s3.path.style.access", "true"));
      }
    }
    return settings;
  }
}
