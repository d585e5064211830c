package io.pplflink.spi;

import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.api.connector.source.Source;

/**
 * A kind of source. It fetches bytes; formats, declared fields, event time, watermarks and dead
 * letters are then as for any other source. Its options go under its identifier:
 *
 * <pre>{@code
 * sources:
 *   logs: {queue: {url: ...}, format: logfmt, time_field: at}
 * }</pre>
 */
@PublicEvolving
public interface SourceFactory extends Factory {
  /**
   * Describes a source. This is called whenever a configuration is read, so it should connect to
   * nothing.
   *
   * <p>The source's boundedness says whether queries on it end. Each split has its own watermark,
   * which is made from its records' times. A timestamp that a reader gives with a record is the
   * time of one that has none of the default time fields.
   *
   * @param options what the configuration has under {@link #identifier}
   * @return a Flink source, whose produced type is never asked for
   */
  Source<RawRecord, ?, ?> create(Options options);
}
