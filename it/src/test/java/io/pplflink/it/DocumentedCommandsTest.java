package io.pplflink.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the {@code sh} blocks of a page in one shell. A {@code text} block after one is its output.
 */
class DocumentedCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");
  private static final String NEXT = "--- next step ---\n";

  @TempDir Path folder;

  @Test
  void tutorialPrintsWhatItShows() throws Exception {
    run(steps("docs/tutorial.md"));
  }

  @Test
  void readmePrintsWhatItShows() throws Exception {
    Files.createSymbolicLink(folder.resolve("bin"), ROOT.resolve("bin"));

    run(steps("README.md").stream().filter(step -> step.group(1).contains("ppl query")).toList());
  }

  private static List<MatchResult> steps(String page) throws IOException {
    return STEP.matcher(Files.readString(ROOT.resolve(page))).results().toList();
  }

  private void run(List<MatchResult> steps) throws Exception {
    String script =
        steps.stream()
            .map(step -> step.group(1))
            .collect(Collectors.joining("printf %s '" + NEXT + "'\n"));
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    var builder =
        new ProcessBuilder(
            "bash", "-e", "-c", "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n" + script);
    builder
        .environment()
        .merge(
            "PATH", ROOT.resolve("bin").toString(), (old, bin) -> bin + File.pathSeparator + old);
    builder.environment().put("PPL_JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
    Process shell =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      boolean ended = shell.waitFor(8, TimeUnit.MINUTES);
      assertThat(ended && shell.exitValue() == 0)
          .as("%s%s", Files.readString(out), Files.readString(err))
          .isTrue();
    } finally {
      shell.descendants().forEach(ProcessHandle::destroyForcibly);
      shell.destroyForcibly();
    }

    assertThat(steps).isNotEmpty();
    assertThat(Files.readString(out).replace("\r\n", "\n").split(NEXT, -1))
        .containsExactlyElementsOf(
            steps.stream().map(step -> Objects.toString(step.group(2), "")).toList());
  }
}
