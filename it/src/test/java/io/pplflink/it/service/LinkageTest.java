package io.pplflink.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

/**
 * The job jar is built against one version of Flink. On the others it may miss only what it checks
 * for.
 */
@OnRealServices
class LinkageTest {
  @Test
  void onTwoTwoOnlyTheListingOfAVariantIsMissing() throws IOException {
    assertThat(classesThatMissSomething("2.2")).containsExactly("Variants");
  }

  @Test
  void onOneTwentyOnlyWhatIsBehindFlinkReleaseIsMissing() throws IOException {
    assertThat(classesThatMissSomething("1.20"))
        .containsExactlyInAnyOrder(
            "SavedOperator",
            "Submission$Flink2",
            // VARIANT
            "ObjectFields",
            "ResultTable",
            "ResultTable$1",
            "TableDecoder",
            "TableTypes",
            "TableValues",
            "TableValues$1",
            "VariantMaps",
            "Variants",
            "MapAppendFunction",
            "MapMergeFunction",
            "MvAppendFunction",
            "SpathExtractFunction");
  }

  private static List<String> classesThatMissSomething(String version) throws IOException {
    try (var linkage =
        new Linkage(FlinkDistribution.jobJar(version), FlinkDistribution.jars(version))) {
      SortedMap<String, SortedSet<String>> faults = linkage.faults();
      // Flink 1.20 calls this old method only from the new one, which our sinks override.
      faults
          .values()
          .removeIf(
              missing -> missing.stream().allMatch(fault -> fault.contains("Sink$InitContext")));
      // Only a job in the command's own process has this reporter.
      faults.remove("io/pplflink/internal/cli/run/PrometheusEndpoint");
      return faults.keySet().stream()
          .map(name -> name.substring(name.lastIndexOf('/') + 1))
          .toList();
    }
  }
}
