package io.pplflink.internal.file.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Words for what goes wrong with files. */
final class FileErrors {
  private FileErrors() {}

  static String cannotRead(String name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "it does not exist"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return "cannot read " + name + ": " + reason;
  }
}
