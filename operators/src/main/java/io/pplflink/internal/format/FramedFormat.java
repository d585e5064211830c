package io.pplflink.internal.format;

import io.pplflink.spi.RecordFormat;

/** A format whose records are neither lines nor JSON objects. */
public interface FramedFormat extends RecordFormat {
  Framing framing();
}
