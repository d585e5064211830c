package io.pplflink.internal.fuzz;

import java.util.Arrays;

/** All targets as one, since Jazzer takes seconds to start. An input's first byte chooses. */
public final class Targets {
  static final char SCANNER = 'j';
  static final char LOGFMT = 'l';
  static final char FORMATS = 'f';
  static final char QUERY = 'q';

  private Targets() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      byte[] rest = Arrays.copyOfRange(input, 1, input.length);
      switch (input[0]) {
        case QUERY -> QueryTarget.fuzzerTestOneInput(rest);
        case FORMATS -> FormatsTarget.fuzzerTestOneInput(rest);
        case LOGFMT -> LogfmtTarget.fuzzerTestOneInput(rest);
        default -> ScannerTarget.fuzzerTestOneInput(rest);
      }
    }
  }
}
