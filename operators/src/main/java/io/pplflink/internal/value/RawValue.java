package io.pplflink.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * A value that is still a slice of its record's bytes. Only a row's map holds these, and whatever
 * reads a field gets the value itself.
 */
public abstract class RawValue {
  protected byte[] bytes;
  protected int from;
  protected int to;

  protected RawValue(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  /** The value itself, whether or not it is raw. */
  public static @Nullable Object built(@Nullable Object value) {
    return value instanceof RawValue raw ? raw.build() : value;
  }

  public abstract @Nullable Object build();

  /** Refers from now on to a copy of the bytes, which starts at an index of the original. */
  public final void moveTo(byte[] copy, int start) {
    bytes = copy;
    from -= start;
    to -= start;
  }
}
