package io.pplflink.internal.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.UUID;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/**
 * A job is known by its checkpoint folder and by the machine that first used it, since two
 * containers may each have a {@code /state}. The folder remembers the machine, whose name may
 * change from run to run. So a copy of the folder is another job, and an emptied one is the same.
 */
final class JobIdFile {
  private static final String NAME = "job-id";

  private JobIdFile() {}

  static String in(Path folder) {
    var file = new Path(folder, NAME);
    try {
      FileSystem files = folder.getFileSystem();
      String machine = files.exists(file) ? read(files, file) : "";
      if (machine.isEmpty()) {
        machine = thisMachine().toString();
        try (var out = files.create(file, FileSystem.WriteMode.OVERWRITE)) {
          out.write(machine.getBytes(UTF_8));
        }
      }
      return hash(machine + file).toString();
    } catch (IOException e) {
      throw PplException.runtime(
          "cannot use '" + folder.getPath() + "' as the checkpoint folder: " + e.getMessage(), e);
    }
  }

  private static String read(FileSystem files, Path file) throws IOException {
    try (var in = files.open(file)) {
      return new String(in.readAllBytes(), UTF_8).strip();
    }
  }

  private static UUID thisMachine() {
    try {
      return hash(InetAddress.getLocalHost().getHostName());
    } catch (UnknownHostException nameless) {
      return UUID.randomUUID();
    }
  }

  private static UUID hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
  }
}
