package io.pplflink.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;

/** Posts a JSON object on a line for each row. */
record JsonLinesProtocol(EndpointClient client, RefusingSink.Refusals refusals)
    implements BatchWriter.Protocol<JsonLinesProtocol.Line> {
  /** Statuses that blame the body, so that some of its rows may be welcome by themselves. */
  private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 413, 422);

  static final class Line implements BatchWriter.Entry {
    private final byte[] bytes;

    Line(String json) {
      bytes = (json + "\n").getBytes(UTF_8);
    }

    @Override
    public byte[] lines() {
      return bytes;
    }

    String json() {
      return new String(bytes, 0, bytes.length - 1, UTF_8);
    }
  }

  @Override
  public Line encode(ResultRow row) {
    return new Line(row.json());
  }

  @Override
  public void send(List<Line> batch) throws IOException, InterruptedException {
    // The answer's text is never read: servers quote the path and the headers in it.
    int status =
        client
            .post(
                BatchWriter.Entry.join(batch),
                HttpResponse.BodyHandlers.discarding(),
                client.backoff())
            .statusCode();
    if (ABOUT_THE_BODY.contains(status) && batch.size() > 1) {
      send(batch.subList(0, batch.size() / 2));
      send(batch.subList(batch.size() / 2, batch.size()));
    } else if (status / 100 != 2) {
      batch.forEach(line -> refusals.report(line.json(), "the server answered HTTP " + status));
    }
  }
}
