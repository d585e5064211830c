package io.pplflink.internal.explorer.search;

import io.pplflink.diagnostic.PplException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A query, and the part of its sources to run it on.
 *
 * @param from the first event time, in epoch milliseconds; null for any
 * @param to the event time before which it ends; null for any
 * @param live whether to go on as records come; null leaves that to whether the query has a window
 * @param messages how many of a topic's latest messages to read
 */
public record SearchRequest(
    String query, @Nullable Long from, @Nullable Long to, @Nullable Boolean live, long messages) {
  public static final long USUAL_MESSAGES = 100_000;

  public SearchRequest {
    if (messages < 1) {
      throw PplException.semantic("'messages' must be 1 or more");
    } else if (from != null && to != null && from >= to) {
      throw PplException.semantic("the time range must end after it starts");
    }
  }

  /** On the records that are there now. */
  public SearchRequest notLive() {
    return new SearchRequest(query, from, to, false, messages);
  }

  /** The range as a command, such as {@code " | search earliest='...'"}; empty if there is none. */
  String rangeCommand() {
    String bounds =
        (from == null ? "" : " earliest='" + Instant.ofEpochMilli(from) + "'")
            // That bound is inclusive.
            + (to == null ? "" : " latest='" + Instant.ofEpochMilli(to).minusNanos(1) + "'");
    return bounds.isEmpty() ? "" : " | search" + bounds;
  }
}
