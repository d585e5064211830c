package io.pplflink.internal.config;

import io.pplflink.internal.kafka.query.QueryTopic;
import io.pplflink.internal.options.Section;

/**
 * The section {@code live_queries:}.
 *
 * @param regexSteps the characters that a live query may look at in one match
 * @param groups how many groups of one window a live query may have in one task
 */
public record LiveSettings(
    QueryTopic topic, String source, String sink, long regexSteps, long groups) {
  private static final long USUAL_REGEX_STEPS = 1_000_000;
  private static final long USUAL_GROUPS = 100_000;

  public static LiveSettings read(Section live) {
    live.allowOnly("kafka", "source", "sink", "limits");
    Section limits = live.section("limits").allowOnly("regex_steps", "groups");
    return new LiveSettings(
        QueryTopic.read(live.section("kafka")),
        live.requiredText("source"),
        live.requiredText("sink"),
        limits.integer("regex_steps", 1, Long.MAX_VALUE).orElse(USUAL_REGEX_STEPS),
        limits.integer("groups", 1, Integer.MAX_VALUE).orElse(USUAL_GROUPS));
  }
}
