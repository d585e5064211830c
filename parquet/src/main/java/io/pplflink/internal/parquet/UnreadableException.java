package io.pplflink.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Says why a file cannot be read, from inside parquet-java, which passes no checked exception. */
final class UnreadableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnreadableException(String reason) {
    super(reason);
  }

  static UnreadableException damaged(String sign) {
    return new UnreadableException("the Parquet file is damaged: " + sign);
  }

  /**
   * The reason for any failure while reading. The decoders trust their input, so damage shows as
   * whichever exception it leads to.
   */
  static IOException explain(Exception failure, String part) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnreadableException known) {
        return new IOException(known.getMessage(), failure);
      } else if (cause instanceof UncheckedIOException ofDisk) {
        return Objects.requireNonNull(ofDisk.getCause());
      }
    }
    return new IOException(damaged(part + " cannot be decoded").getMessage(), failure);
  }
}
