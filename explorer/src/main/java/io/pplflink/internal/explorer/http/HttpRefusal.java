package io.pplflink.internal.explorer.http;

/** A request that is answered with an error status, for a reason other than its query. */
public final class HttpRefusal extends RuntimeException {
  private final int status;

  public HttpRefusal(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
