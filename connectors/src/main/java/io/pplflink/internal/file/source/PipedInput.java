package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Input that can be read only once, such as standard input. A query on the caller's thread streams
 * it. A job may read it twice, in parallel or again after a failure, so it gets a copy on disk.
 */
final class PipedInput {
  static final PipedInput STANDARD_INPUT = new PipedInput("standard input", () -> System.in);

  private static final int REMEMBERED_BYTES = 1 << 20;

  private final String name;
  private final Opener opener;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private boolean taken;
  private @Nullable Path copy;

  /** Opens the input. */
  interface Opener {
    InputStream open() throws IOException;
  }

  PipedInput(String name, Opener opener) {
    this.name = name;
    this.opener = opener;
  }

  String name() {
    return name;
  }

  synchronized InputStream stream() throws IOException {
    if (copy != null) {
      return Files.newInputStream(copy);
    } else if (taken) {
      throw PplException.semantic(name + " has been read by an earlier query")
          .withHint("to query it more than once, save it to a file");
    }
    taken = true;
    return new FilterInputStream(opener.open()) {
      @Override
      public int read(byte[] target, int from, int most) throws IOException {
        int count = in.read(target, from, most);
        start.write(target, from, Math.max(0, Math.min(count, REMEMBERED_BYTES - start.size())));
        return count;
      }
    };
  }

  /** The first bytes that have been read from it, to be read once more. */
  synchronized Optional<PipedInput> replay() {
    return taken
        ? Optional.of(new PipedInput(name, () -> new ByteArrayInputStream(start.toByteArray())))
        : Optional.empty();
  }

  /** A file with all of the input, which is deleted when the JVM exits. */
  synchronized Path copy() throws IOException {
    if (copy == null) {
      Path file = Files.createTempFile("ppl-input", null);
      file.toFile().deleteOnExit();
      try (InputStream in = stream();
          OutputStream out = Files.newOutputStream(file)) {
        in.transferTo(out);
      }
      copy = file;
    }
    return copy;
  }
}
