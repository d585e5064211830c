package io.pplflink.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A contender's process. It works in a folder, where its standard output is {@code stdout}. */
final class Program implements AutoCloseable {
  static final String USUAL_HEAP = "1g";

  private static final Path BIN = Path.of(System.getProperty("ppl.home", "."), "bin");

  private final Path folder;
  private final Process process;
  private final long start = System.nanoTime();

  Program(Path folder, String heap, List<String> command) throws IOException {
    this.folder = folder;
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    // What a killed process leaves behind then goes with the folder.
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    builder
        .environment()
        .merge(
            "PPL_JAVA_OPTS",
            "-Xmx" + heap + " -Djava.io.tmpdir=" + temporary,
            (given, own) -> own + " " + given);
    process =
        builder
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile())
            .start();
  }

  /** The {@code ppl} command, with options that are separated by spaces. */
  static Program ppl(Path folder, String heap, String options, String query) throws IOException {
    List<String> command = new ArrayList<>(List.of(BIN.resolve("ppl").toString()));
    command.addAll(List.of(options.split(" ", -1)));
    command.add(query);
    return new Program(folder, heap, command);
  }

  /** One of {@link Peers}, in a JVM with the options that {@code ppl} has. */
  static Program peer(Path folder, Object... arguments) throws IOException {
    return new Program(
        folder,
        USUAL_HEAP,
        Stream.concat(Stream.of(BIN.resolve("benchmark"), "--peer"), Stream.of(arguments))
            .map(Object::toString)
            .toList());
  }

  /** Whether there is such a command. */
  static boolean exists(String command) {
    try {
      new ProcessBuilder(command, "-version").start().onExit().join();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Waits for a successful end, and gives the seconds until then. */
  double finish() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw failure("failed");
    }
    return seconds();
  }

  /** Fails if a job that has no end has ended, or has run for far too long. */
  void checkRunning() throws IOException {
    if (!process.isAlive() || seconds() > Duration.ofMinutes(15).toSeconds()) {
      throw failure("did not write all its rows");
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private IOException failure(String what) throws IOException {
    return new IOException(
        "a contender " + what + ": " + Files.readString(folder.resolve("stderr")));
  }
}
