package io.pplflink.internal.cli.option;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.execution.JobDefaults;
import io.pplflink.internal.unstable.Parallelism;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that go to Flink. */
public final class FlinkOptions {
  @Option(
      names = {"-p", "--parallelism"},
      paramLabel = "N",
      description = "How many tasks work side by side.")
  private @Nullable Integer parallelism;

  @Option(names = "-D", paramLabel = "KEY=VALUE", description = "Any Flink setting. Can repeat.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** See {@link PlainArguments}. */
  public boolean take(String option, String value) {
    boolean isParallelism = option.equals("-p") || option.equals("--parallelism");
    parallelism = isParallelism ? Integer.valueOf(value) : parallelism;
    return isParallelism;
  }

  public Configuration configuration() {
    Configuration configuration = Configuration.fromMap(settings);
    if (parallelism != null) {
      configuration.set(CoreOptions.DEFAULT_PARALLELISM, checked(parallelism));
    }
    return configuration;
  }

  /** A cluster with these settings over the {@link JobDefaults}. */
  public EmbeddedCluster cluster() {
    if (!settings.isEmpty()) {
      return new EmbeddedCluster(JobDefaults.under(configuration()));
    }
    return new EmbeddedCluster(
        parallelism == null ? Runtime.getRuntime().availableProcessors() : checked(parallelism));
  }

  private static int checked(int parallelism) {
    if (parallelism < 1 || parallelism > Parallelism.HIGHEST) {
      throw PplException.semantic(
          "--parallelism must be from 1 to " + Parallelism.HIGHEST + ", not " + parallelism);
    }
    return parallelism;
  }
}
