package io.pplflink.internal.output;

import java.io.IOException;

/** Hands the rows to another encoder, for a subclass that owns what that one writes to. */
public abstract class ForwardingEncoder implements TableEncoder {
  private final TableEncoder next;
  private long rows;

  protected ForwardingEncoder(TableEncoder next) {
    this.next = next;
  }

  @Override
  public final boolean needsPreview() {
    return next.needsPreview();
  }

  @Override
  public final void preview(Cells row) {
    next.preview(row);
  }

  @Override
  public final void write(Cells row) throws IOException {
    next.write(row);
    rows++;
  }

  protected final long rowsWritten() {
    return rows;
  }
}
