package io.pplflink.internal.format.json;

import static io.pplflink.internal.value.Missing.MISSING;

import org.jspecify.annotations.Nullable;

/** Text that is not JSON. It has no stack trace, because in logs it is routine. */
public final class BrokenJsonException extends Exception {
  private transient @Nullable Object complete = MISSING;

  BrokenJsonException(String reason) {
    super(reason, null, false, false);
  }

  /** What is wrong, and where. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  /**
   * The values that were complete before the break, in the objects and arrays that held them; or
   * {@code MISSING} if there were none.
   */
  public @Nullable Object complete() {
    return complete;
  }

  BrokenJsonException after(@Nullable Object value) {
    complete = value;
    return this;
  }
}
