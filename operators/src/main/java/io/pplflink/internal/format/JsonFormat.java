package io.pplflink.internal.format;

import io.pplflink.spi.RecordParser;

/** JSON objects, with or without text before them. */
enum JsonFormat implements ScannedFormat {
  OBJECTS;

  @Override
  public RecordParser open(Context context) {
    return new JsonRecords(context.recordDepth());
  }
}
