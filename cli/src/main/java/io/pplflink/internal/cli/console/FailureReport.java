package io.pplflink.internal.cli.console;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.value.JsonOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.util.SerializedThrowable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into a message for a person, and an exit status. */
public final class FailureReport {
  private FailureReport() {}

  /** Prints the failure, unless it is only that the reader has gone, and gives the exit status. */
  public static int report(Throwable failure, String query, Streams streams) {
    if (isClosedPipe(failure)) {
      return 0;
    }
    PplException error = explain(failure);
    LoggerFactory.getLogger(FailureReport.class).info("The command failed", failure);
    streams.error(error.render(query));
    return error.kind() == PplException.Kind.RUNTIME ? ExitStatus.FAILED : ExitStatus.MISTAKE;
  }

  /** The line that {@code --keep-going} prints in place of a result. */
  public static String asJson(Throwable failure) {
    PplException error = explain(failure);
    Map<String, String> details = new LinkedHashMap<>();
    details.put("type", error.kind().name().toLowerCase(Locale.ROOT));
    details.put("reason", error.getMessage());
    return JsonOutput.PLAIN.text(Map.of("error", details));
  }

  public static boolean isClosedPipe(Throwable failure) {
    Throwable cause =
        failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
    return cause instanceof IOException && Objects.equals(cause.getMessage(), closedPipeMessage());
  }

  private static PplException explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (SerializedThrowable.get(cause, FailureReport.class.getClassLoader())
          instanceof PplException known) {
        return known;
      }
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof IllegalConfigurationException) {
      return PplException.semantic(String.valueOf(root.getMessage()));
    }
    return PplException.runtime(
            root instanceof SerializedThrowable || root.getClass() == IOException.class
                ? String.valueOf(root.getMessage())
                : root.toString(),
            failure)
        .withHint(
            root instanceof OutOfMemoryError
                ? "give Java more memory, as in PPL_JAVA_OPTS=-Xmx4g"
                : "--verbose shows the details");
  }

  /** Java gives only the system's words for it, which depend on the locale. */
  private static @Nullable String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.wrap(new byte[1]));
      }
      return null;
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
