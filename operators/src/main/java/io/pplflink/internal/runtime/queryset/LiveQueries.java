package io.pplflink.internal.runtime.queryset;

import java.io.Serializable;

/** Queries that change while the job runs: where their texts are, and how they are planned. */
public record LiveQueries(QueryFeed feed, LiveCompiler compiler) implements Serializable {
  /** How many may run in one job. */
  public static final int MOST = 10_000;
}
