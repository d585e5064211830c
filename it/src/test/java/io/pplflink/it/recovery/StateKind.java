package io.pplflink.it.recovery;

import java.util.Locale;

/**
 * A job for each kind of state. Savepoints of these are kept, so none may change; a new kind of
 * state gets a new constant.
 */
enum StateKind {
  INTERVAL_JOIN(
      Output.JSON,
      """
      source=logs | where kind = 0 | fields id, user
      | join within=10s user [source=logs | where kind = 1 | eval inner_id = id | fields user, inner_id]
      | append [source=logs | where kind = 1 and user < 12 | fields id, user
        | join type=full within=10s user
          [source=logs | where kind = 0 and user > 4 | eval full_id = id | fields user, full_id]]"""),
  WINDOWED_JOIN(
      Output.JSONL,
      """
      source=logs | where kind = 0 | window 1m
      | join type=left user [source=logs | where kind = 1 and user < 9 | window 1m | eval other = id | fields user, other]"""),
  LOOKUP(
      Output.JSONL,
      "source=logs | lookup teams user | lookup owners user | window 1m | stats count(), sum(user) by team, owner"),
  SESSION(
      Output.JSONL,
      "source=logs | where id >= 0 and id % 150 < 120 | window gap=5s | dedup 6 user | stats count(), sum(id) by kind"),
  CHANGELOG(
      Output.UPSERTS,
      "source=logs | where id >= 0 | stats count() as n, sum(id) as ids by user | where n < 20 or user < 8"),
  RUNNING(
      Output.JSON,
      """
      source=logs | where id >= 0 | dedup 15 user | streamstats count() as n, sum(id) as ids by kind
      | streamstats window=3 max(user) as recent by kind | head 230"""),
  /** With enough values that a percentile is a t-digest, and a HyperLogLog sketch is dense. */
  SKETCHES(
      Output.JSONL,
      """
      source=logs | eval third = floor(id % 3600 / 1200), few = if(id % 50 = 0, id, null) | window 1m
      | stats percentile(third, 50), median(few), distinct_count_approx(id), distinct_count_approx(user),
        dc(few), var_pop(user) as spread, first(user), last(user), earliest(user), latest(user),
        max(few), list(few), values(user), take(user, 3)
      | eval spread = round(spread, 6)"""),
  FOLLOWED(Output.JSONL, "source=app | window 1m | stats count(), sum(user) by kind"),
  FOLDER_CSV(Output.CSV, "source=logs | window 1m | fields - x"),
  FOLDER_JSONL(Output.JSONL, "source=logs | window 1m | fields - x"),
  KAFKA_JSON(Output.JSON, "source=logs | window 1m | fields - x"),
  KAFKA_JDBC(Output.JDBC, "source=logs | window 1m | fields - x"),
  CSV_PARTS(Output.CSV, "source=logs | window 1m | fields - x"),
  /** Its open window is in a hidden file. */
  JSONL_PARTS(Output.JSONL, "source=logs | window 1m | fields - x"),
  /** With so many rows of one key that they are kept in pages. */
  CROWDED_JOIN(
      Output.JSON,
      """
    source=logs | where kind = 0 | fields id, user, x
    | join within=1m x [source=logs | where id % 8 = 1 | eval other = id, its_user = user | fields x, other, its_user]
    | where (id + other) % 37 = 0""");

  /** The kind of sink. */
  enum Output {
    CSV,
    JSONL,
    JSON,
    JDBC,
    UPSERTS;

    boolean isFolder() {
      return this == CSV || this == JSONL;
    }

    String format() {
      return this == UPSERTS ? "json" : name().toLowerCase(Locale.ROOT);
    }
  }

  final Output output;
  final String query;

  StateKind(Output output, String query) {
    this.output = output;
    this.query = query;
  }

  /** How many the job reads in all. The savepoint is taken after half of them. */
  int records() {
    return this == SKETCHES ? 12_000 : 400;
  }

  boolean isInParts() {
    return this == CSV_PARTS || this == JSONL_PARTS;
  }

  boolean hasDeadLetterSink() {
    return this == WINDOWED_JOIN;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
