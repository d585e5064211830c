package io.pplflink.internal.http;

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

/** The kind of sink that posts rows to a webhook, at least once. */
public final class HttpSinkFactory implements SinkFactory {
  @Override
  public String identifier() {
    return "http";
  }

  @Override
  public Set<String> options() {
    return Stream.concat(Endpoint.OPTIONS.stream(), Batching.OPTIONS.stream())
        .collect(Collectors.toSet());
  }

  @Override
  public Sink<ResultRow> create(Options options) {
    return new HttpSink(Endpoint.read(options), Batching.read(options, 500, 1 << 20));
  }

  private record HttpSink(Endpoint endpoint, Batching batching) implements RefusingSink {
    @Override
    public SinkWriter<ResultRow> createWriter(
        WriterInitContext context, RefusingSink.Refusals refusals) throws IOException {
      var protocol =
          new JsonLinesProtocol(new EndpointClient(endpoint, Backoff.Sleeper.REAL), refusals);
      return new BatchWriter<>(batching, protocol, context.getProcessingTimeService());
    }
  }
}
