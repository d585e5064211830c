package io.pplflink.internal.explorer;

import java.util.List;

/**
 * How the explorer is reached, and its limits.
 *
 * @param port 0 for any that is free
 * @param hostNames the names besides {@code host} that a request may call it by
 * @param sourceArguments the options that give {@code ppl run} the same sources
 */
public record ExplorerSettings(
    String host,
    int port,
    List<String> hostNames,
    String token,
    int mostRows,
    int mostQueries,
    List<String> sourceArguments) {
  @Override
  public String toString() {
    return "the explorer on " + host + ":" + port;
  }
}
