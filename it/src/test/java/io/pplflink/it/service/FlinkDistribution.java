package io.pplflink.it.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The jars of one of Flink's own distributions, laid out in a folder as its scripts expect them.
 */
final class FlinkDistribution {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  private static final String SETTINGS =
      """
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      rest.bind-port: 0
      jobmanager.rpc.address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      jobmanager.rpc.port: %d
      taskmanager.host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      io.tmp.dirs: '%s'
      """;

  /** Flink's own scripts work these out. */
  private static final List<String> TASK_MANAGER_SIZES =
      Stream.of(
              "numberOfTaskSlots=2",
              "cpu.cores=2",
              "memory.framework.heap.size=128m",
              "memory.framework.off-heap.size=128m",
              "memory.task.heap.size=512m",
              "memory.task.off-heap.size=0m",
              "memory.network.min=64m",
              "memory.network.max=64m",
              "memory.managed.size=128m",
              "memory.jvm-metaspace.size=256m",
              "memory.jvm-overhead.min=192m",
              "memory.jvm-overhead.max=192m")
          .map(setting -> "-Dtaskmanager." + setting)
          .toList();

  private final Path home;

  FlinkDistribution(String version, Path home) throws IOException {

    this.home = home;
    Files.createDirectories(home.resolve("lib"));
    for (Path jar : jars(version)) {
      add("lib", jar);
    }
    Files.writeString(
        home.resolve("config.yaml"),
        SETTINGS.formatted(Server.freePort(), Files.createDirectories(home.resolve("tmp"))));
  }

  static List<Path> jars(String version) throws IOException {
    try (Stream<Path> jars = Files.list(Server.installed("flink-" + version + "/pyflink/lib"))) {
      return jars.toList();
    }
  }

  static Path jobJar(String version) {
    return ROOT.resolve(
        "cli/target/ppl-flink-job" + (version.equals("1.20") ? "-1.20" : "") + ".jar");
  }

  void add(String folder, Path jar) throws IOException {
    Files.copy(jar, Files.createDirectories(home.resolve(folder)).resolve(jar.getFileName()));
  }

  /** The job manager of application mode, which runs the job jar in {@code usrlib/}. */
  Server application(List<String> arguments) throws IOException {
    return start(
        "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint",
        Stream.concat(
                Stream.of(
                    "--configDir",
                    home.toString(),
                    "--job-classname",
                    "io.pplflink.internal.cli.FlinkMain",
                    "--"),
                arguments.stream())
            .toList());
  }

  Server taskManager() throws IOException {
    return start(
        "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
        Stream.concat(Stream.of("--configDir", home.toString()), TASK_MANAGER_SIZES.stream())
            .toList());
  }

  private Server start(String mainClass, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    Stream.of("lang", "util", "util.concurrent.atomic")
        .forEach(name -> command.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-Dorg.apache.logging.log4j.level=WARN", "-cp", home.resolve("lib") + "/*", mainClass));
    command.addAll(arguments);
    return new Server(
        home,
        Map.of("FLINK_LIB_DIR", home.resolve("lib").toString(), "FLINK_CONF_DIR", home.toString()),
        command);
  }
}
