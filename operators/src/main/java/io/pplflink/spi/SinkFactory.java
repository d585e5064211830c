package io.pplflink.spi;

import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.api.connector.sink2.Sink;

/**
 * A kind of sink. Its options go under its identifier:
 *
 * <pre>{@code
 * sinks:
 *   alerts: {pager: {url: ...}, window: 1m}
 * }</pre>
 *
 * <p>A kind that has no options needs no configuration: its identifier is the name of a sink.
 */
@PublicEvolving
public interface SinkFactory extends Factory {
  /**
   * Describes a sink. This is called when a job is planned.
   *
   * <p>The sink gets rows on all of the job's tasks as they are made, or on one task and in order
   * if the query sorts them. Its delivery guarantee is its own, as for any Flink sink.
   *
   * @param options what the configuration has under {@link #identifier}
   * @return a Flink sink, which may be a {@link RefusingSink}
   */
  Sink<ResultRow> create(Options options);

  /**
   * Tells whether the sink can replace and delete rows by {@link ResultRow#changeKey}. If not, a
   * query whose rows keep changing is refused.
   *
   * @return false, unless it is overridden
   */
  default boolean takesChanges() {
    return false;
  }

  /**
   * Tells whether the sink's rows need an {@link ResultRow#id}, which costs some work for each.
   *
   * @return false, unless it is overridden
   */
  default boolean needsIds() {
    return false;
  }
}
