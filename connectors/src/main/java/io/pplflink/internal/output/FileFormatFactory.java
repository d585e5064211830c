package io.pplflink.internal.output;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A format in an artifact of its own, which {@link ServiceLoader} finds. */
public interface FileFormatFactory {
  /** What a sink's {@code format} calls it. */
  String identifier();

  /** The format with this compression; null leaves the choice to the format. */
  FileFormat create(@Nullable Compression compression);
}
