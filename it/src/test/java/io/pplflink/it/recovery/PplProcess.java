package io.pplflink.it.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.Eventually;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A script of {@code bin/} in a process of its own, with its output in files. */
public final class PplProcess implements AutoCloseable {
  private static final Path BIN = Path.of(System.getProperty("project.root"), "bin");

  private final Process process;
  private final Path out;
  private final Path err;

  public PplProcess(Path folder, String javaOptions, String script, List<String> arguments)
      throws IOException {
    this(folder, javaOptions, BIN.resolve(script), arguments);
  }

  /** For a script of another checkout. */
  public PplProcess(Path folder, String javaOptions, Path script, List<String> arguments)
      throws IOException {
    out = Files.createTempFile(folder, script.getFileName().toString(), ".out");
    err = Files.createTempFile(folder, script.getFileName().toString(), ".err");
    var builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(script.toString()), arguments.stream()).toList());
    // A process that is killed leaves its temporary files, which then go with the test's folder.
    builder
        .environment()
        .put(
            "PPL_JAVA_OPTS",
            "-Djava.io.tmpdir="
                + Files.createDirectories(folder.resolve("tmp"))
                + " "
                + javaOptions);
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  public static PplProcess ppl(Path folder, String... arguments) throws IOException {
    return new PplProcess(folder, "-Xmx1g", "ppl", List.of(arguments));
  }

  /** Waits for something that the process must not end before. */
  public void await(String what, Callable<Boolean> condition) throws Exception {
    Eventually.holds(
        what,
        () -> {
          boolean alive = process.isAlive();
          boolean holds = condition.call();
          assertThat(alive || holds).as(() -> "ended before " + what + ": " + errors()).isTrue();
          return holds;
        });
  }

  /** Waits for the end, which must be a success, and gives the standard output. */
  public List<String> finish() throws Exception {
    assertThat(process.waitFor()).as(this::errors).isZero();
    return output();
  }

  /**
   * Asks it to stop, as Ctrl-C does. A test's own process may have been started ignoring SIGINT.
   */
  public void stop() throws Exception {
    process.destroy();
    finish();
  }

  public int status() throws InterruptedException {
    return process.waitFor();
  }

  public List<String> output() throws IOException {
    return Files.readAllLines(out);
  }

  public String errors() {
    try {
      return Files.readString(err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
