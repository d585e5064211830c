package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example extension, as a jar of its own, with the real command. */
class ExtensionJarTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path EXAMPLE = ROOT.resolve("examples/extension/src/main");

  @TempDir static Path built;
  @TempDir Path folder;
  private static Path jar;

  @BeforeAll
  static void buildJar() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-d",
                built + "/classes",
                "-cp",
                System.getProperty("java.class.path")));
    try (Stream<Path> sources = Files.list(EXAMPLE.resolve("java/example"))) {
      for (Path source : sources.toList()) {
        assertThat(source).content().doesNotContain("io.pplflink.internal");
        arguments.add(source.toString());
      }
    }
    tool("javac", arguments);
    // A folder of this name once stood for Flink's own jars, which are not sent to a cluster.
    jar = Files.createDirectories(built.resolve("flink")).resolve("my extension.jar");
    tool(
        "jar",
        List.of(
            "-cf",
            jar.toString(),
            "-C",
            built + "/classes",
            ".",
            "-C",
            EXAMPLE + "/resources",
            "."));
  }

  private static void tool(String name, List<String> arguments) {
    var said = new StringWriter();
    var out = new PrintWriter(said);
    int status =
        ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as(said::toString).isZero();
  }

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(
        folder.resolve("app.log"),
        """
        [2026-03-01T10:00:05Z] [ERROR] [web] timed out
        [2026-03-01T10:00:20Z] [ERROR] no service
        garbage
        """);
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources:
          logs: {path: %1$s/app.log, format: bracketed, names: [ts, level, service], on_malformed: dead-letter}
        sinks:
          notes: {sentences: {folder: %1$s/notes, text: "{service} said: {message}"}}
          dead: {path: %1$s/dead}
        """
            .formatted(folder));
  }

  @Test
  void formatAndSinkRunOnAClusterThatHasNeither() throws Exception {
    try (var cluster = new ProcessCluster(folder);
        var ppl =
            PplProcess.ppl(
                folder,
                "run",
                "--jar",
                jar.toString(),
                "-c",
                "ppl.yaml",
                "--cluster",
                cluster.address(),
                "--sink",
                "notes",
                "--dead-letter",
                "dead",
                "source=logs")) {
      ppl.finish();
      assertThat(ppl.errors()).contains("3 read, 0 filtered, 2 dead", "1 written");
    }

    assertThat(lines("notes")).containsExactly("web said: timed out");
    assertThat(lines("dead"))
        .satisfiesExactlyInAnyOrder(
            letter -> assertThat(letter).contains("\"malformed\"", "garbage"),
            letter ->
                assertThat(letter).contains("\"refused\"", "it has no service", "no service"));
  }

  @Test
  void fileThatIsNoJarIsRefused() throws Exception {
    try (var ppl =
        PplProcess.ppl(folder, "query", "--jar=app.log", "-c", "ppl.yaml", "source=logs")) {
      assertThat(ppl.status()).isEqualTo(2);
      assertThat(ppl.errors()).contains("'app.log' cannot be read as a jar");
    }
  }

  private List<String> lines(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      for (Path file : files.toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines;
  }
}
