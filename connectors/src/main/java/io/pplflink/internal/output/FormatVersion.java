package io.pplflink.internal.output;

import io.pplflink.diagnostic.PplException;

/** Guards what is read from a checkpoint. */
public final class FormatVersion {
  private FormatVersion() {}

  /** Fails if the bytes are from a later release. */
  public static void check(String what, int written, int newest) {
    if (written > newest) {
      throw PplException.runtime(
          "the state is from a newer version of ppl-flink: the format of its %s is %d, and this one reads up to %d"
              .formatted(what, written, newest),
          null);
    }
  }
}
