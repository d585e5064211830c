package io.pplflink.internal.opensearch;

import io.pplflink.internal.http.Backoff;
import io.pplflink.internal.http.BatchWriter;
import io.pplflink.internal.http.Batching;
import io.pplflink.internal.http.Endpoint;
import io.pplflink.spi.Options;
import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import io.pplflink.spi.SinkFactory;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** The kind of sink that makes a document of each row, under an id that is the same each time. */
public final class OpenSearchSinkFactory implements SinkFactory {
  private static final String BULK = "_bulk?filter_path=items.*.status,items.*.error";

  @Override
  public String identifier() {
    return "opensearch";
  }

  @Override
  public Set<String> options() {
    return Stream.of(Endpoint.OPTIONS, Batching.OPTIONS, Set.of("index"))
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }

  @Override
  public boolean takesChanges() {
    return true;
  }

  @Override
  public boolean needsIds() {
    return true;
  }

  @Override
  public Sink<ResultRow> create(Options options) {
    Endpoint server = Endpoint.read(options);
    if (server.url().getRawQuery() != null || server.url().getRawFragment() != null) {
      throw options.error("url", "expected the address of a cluster, with no ? or #");
    }
    return new OpenSearchSink(
        server.below(BULK), IndexName.read(options), Batching.read(options, 2000, 5 << 20));
  }

  private record OpenSearchSink(Endpoint bulk, IndexName index, Batching batching)
      implements RefusingSink {
    @Override
    public SinkWriter<ResultRow> createWriter(
        WriterInitContext context, RefusingSink.Refusals refusals) throws IOException {
      return new BatchWriter<>(
          batching,
          new BulkProtocol(bulk, index, refusals, Backoff.Sleeper.REAL),
          context.getProcessingTimeService());
    }
  }
}
