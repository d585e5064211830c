package io.pplflink.internal.row;

/** What compiled code needs to know: the layout of the rows it gets, and where to report. */
public record RowContext(Layout layout, ErrorReporter errors, Limits limits) {
  public RowContext with(Layout other) {
    return new RowContext(other, errors, limits);
  }
}
