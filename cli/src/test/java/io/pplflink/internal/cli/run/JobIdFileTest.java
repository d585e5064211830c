package io.pplflink.internal.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.runtime.JobOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobIdFileTest {
  @TempDir Path folder;

  @Test
  void eachCheckpointFolderIsOneJobInAllItsRuns() throws Exception {
    String first = idOf("a");
    assertThat(idOf("a")).isEqualTo(first);

    Files.copy(
        folder.resolve("a/job-id"),
        Files.createDirectory(folder.resolve("copy")).resolve("job-id"));
    assertThat(idOf("copy")).isNotEqualTo(first);

    Files.writeString(folder.resolve("a/job-id"), "another machine with the same path");
    assertThat(idOf("a")).isNotEqualTo(first);
  }

  private String idOf(String name) {
    var settings = new Configuration();
    new CheckpointFolder(folder.resolve(name).toString()).addTo(settings);
    return settings.get(JobOptions.JOB_ID);
  }
}
