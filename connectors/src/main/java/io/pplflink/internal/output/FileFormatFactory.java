package io.pplflink.internal.output;

import io.pplflink.spi.Factory;
import org.jspecify.annotations.Nullable;

/**
 * A format in an artifact of its own, whose identifier is what a sink's {@code format} calls it.
 */
public interface FileFormatFactory extends Factory {

  /** The format with this compression; null leaves the choice to the format. */
  FileFormat create(@Nullable Compression compression);
}
