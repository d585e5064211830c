package io.pplflink.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs Jazzer in a process of its own, since it rewrites the classes that it loads. The run is
 * short and seeded; {@code -Dfuzz.seconds=600} makes it long and random.
 */
class FuzzTest {
  private static final Pattern QUERY_IN_DOCS = Pattern.compile("(?s)```ppl\n(.*?)\n--\n");
  private static final int SEEDED_RUNS = 10_000;

  @TempDir Path folder;

  @Test
  void noInputBreaksTheScannerAFormatOrTheParser() throws Exception {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    seed(corpus, Targets.SCANNER, ScannerTarget.SEEDS);
    seed(corpus, Targets.LOGFMT, LogfmtTarget.SEEDS);
    seed(corpus, Targets.FORMATS, FormatsTarget.seeds());
    seed(corpus, Targets.QUERY, documentedQueries());
    fuzz(corpus);
  }

  private static List<String> documentedQueries() throws IOException {
    List<String> queries = new ArrayList<>();
    for (String page : List.of("commands", "dynamic-fields", "types")) {
      String text =
          Files.readString(Path.of(System.getProperty("project.root"), "docs", page + ".md"));
      QUERY_IN_DOCS.matcher(text).results().forEach(query -> queries.add(query.group(1)));
    }
    return queries;
  }

  private static void seed(Path corpus, char target, List<String> seeds) throws IOException {
    assertThat(seeds).isNotEmpty();
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(corpus.resolve(target + "-" + i), target + seeds.get(i));
    }
  }

  private void fuzz(Path corpus) throws Exception {
    Integer seconds = Integer.getInteger("fuzz.seconds");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Targets.class.getName(),
                "--instrumentation_includes=io.pplflink.**",
                "--custom_hook_includes=io.pplflink.**",
                // Users may write regular expressions, and name classes in types.
                "--disabled_hooks="
                    + String.join(
                        File.pathSeparator,
                        "com.code_intelligence.jazzer.sanitizers.RegexInjection",
                        "com.code_intelligence.jazzer.sanitizers.ReflectiveCall"),
                "-timeout=60",
                // -Xmx bounds memory. This limit would also count the peak of the JVM that forks
                // it.
                "-rss_limit_mb=0",
                corpus.toString()));
    command.addAll(
        seconds == null
            ? List.of("-seed=1", "-runs=" + SEEDED_RUNS)
            : List.of("-max_total_time=" + seconds));
    Path log = folder.resolve("log");
    Process jazzer =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int status = jazzer.waitFor();
      List<String> report =
          Files.readAllLines(log, ISO_8859_1).stream()
              .filter(line -> !line.matches("(#\\d|INFO: Instrumented).*"))
              .toList();
      assertThat(status).as(() -> String.join("\n", report)).isZero();
      assertThat(report).anyMatch(line -> line.matches("Done \\d+ runs.*"));
    } finally {
      jazzer.destroyForcibly();
    }
  }
}
