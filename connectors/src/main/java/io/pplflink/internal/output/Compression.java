package io.pplflink.internal.output;

/** How a sink compresses its files. */
public enum Compression {
  NONE,
  GZIP,
  ZSTD
}
