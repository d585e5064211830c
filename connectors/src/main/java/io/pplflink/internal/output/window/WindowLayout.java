package io.pplflink.internal.output.window;

/** How many tasks write a window. */
public enum WindowLayout {
  /** One, in row order. */
  FILE,
  /** Each its share, unless the query sorts. */
  PARTS
}
