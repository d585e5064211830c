package io.pplflink.benchmark;

/** One way to do a workload. */
record Contender(String name, Work work) {
  /** Does all of the work once. */
  interface Work {
    Outcome run() throws Exception;
  }

  /**
   * What one run gave, in seconds.
   *
   * @param cold from the start of the process to the last row
   * @param warm for the records that came after {@link Bench#first}
   */
  record Outcome(double cold, double warm, Answer answer) {}
}
