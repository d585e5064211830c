package io.pplflink.internal.cli.option;

import io.pplflink.diagnostic.PplException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jars of this process. The script {@code ppl} adds those of extensions before Java starts. */
public final class ClassPath {
  private ClassPath() {}

  public static List<Path> jars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith(".jar"))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  /** Java passes over a missing or broken jar in silence, and its kinds would just be unknown. */
  static void checkHolds(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw PplException.semantic("--jar: there is no file '" + jar + "'");
    }
    try {
      new JarFile(jar.toFile()).close();
    } catch (IOException e) {
      throw PplException.semantic(
          "--jar: '" + jar + "' cannot be read as a jar: " + e.getMessage());
    }
    if (!jar.toString().endsWith(".jar") || jar.toString().contains(File.pathSeparator)) {
      throw PplException.semantic(
          "--jar: the path '"
              + jar
              + "' must end in .jar, and have no '"
              + File.pathSeparator
              + "'");
    } else if (!jars().contains(jar.toAbsolutePath())) {
      throw PplException.semantic("--jar works only with the ppl script")
          .withHint(
              "under Flink's own client, put the jar in usrlib/, or name it with flink run -C file://...");
    }
  }
}
