/**
 * Flink's Kafka sink, made to lose nothing silently: transactional ids that are a job's own,
 * commits whose failure is heard of, and an end to a job whose message the broker refuses.
 *
 * <p>The connector has no setting for these, so this package wraps its writer and its committer,
 * whose state and committables are {@code @Internal}.
 */
package io.pplflink.internal.unstable.kafka;
