package io.pplflink.internal.file.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;

/**
 * Reads a format of columns. It is in an artifact of its own, and {@link ServiceLoader} finds it.
 */
public interface ColumnarFormat {
  /** What a source's {@code format} calls it. */
  String identifier();

  /** Reads what the file says about itself. A failure's message says what is wrong with it. */
  ColumnarFile open(Path file) throws IOException;
}
