package io.pplflink.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.http.Backoff;
import io.pplflink.internal.http.BatchWriter;
import io.pplflink.internal.http.Endpoint;
import io.pplflink.internal.http.EndpointClient;
import io.pplflink.internal.runtime.FinalFailures;
import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends bulk requests, and then again those of their actions that the cluster was too busy for. */
final class BulkProtocol implements BatchWriter.Protocol<BulkAction> {
  private static final int TOO_LARGE = 413;

  private final Endpoint bulk;
  private final EndpointClient client;
  private final IndexName indexName;
  private final RefusingSink.Refusals refusals;
  private @Nullable Instant window;
  private @Nullable String index;

  BulkProtocol(
      Endpoint bulk, IndexName indexName, RefusingSink.Refusals refusals, Backoff.Sleeper sleeper)
      throws IOException {
    this.bulk = bulk;
    this.indexName = indexName;
    this.refusals = refusals;
    client = new EndpointClient(bulk, sleeper);
  }

  @Override
  public BulkAction encode(ResultRow row) {
    Instant start = row.windowStart().orElse(null);
    if (index == null || !Objects.equals(start, window)) {
      index = indexName.of(row.windowStart());
      window = start;
    }
    return new BulkAction(index, row);
  }

  @Override
  public void send(List<BulkAction> batch) throws IOException, InterruptedException {
    // Only a document's last change counts, and a retry of an earlier one would undo it.
    Map<Object, BulkAction> latest = new LinkedHashMap<>();
    batch.forEach(action -> latest.put(action.document(), action));
    send(List.copyOf(latest.values()), client.backoff());
  }

  private void send(List<BulkAction> actions, Backoff backoff)
      throws IOException, InterruptedException {
    List<BulkAction> pending = actions;
    while (!pending.isEmpty()) {
      HttpResponse<String> reply =
          client.post(
              BatchWriter.Entry.join(pending), HttpResponse.BodyHandlers.ofString(UTF_8), backoff);
      if (reply.statusCode() == TOO_LARGE) {
        sendHalves(pending, backoff);
        return;
      }
      pending = settle(pending, items(reply, pending.size()), backoff);
    }
  }

  private void sendHalves(List<BulkAction> actions, Backoff backoff)
      throws IOException, InterruptedException {
    if (actions.size() == 1) {
      refusals.report(
          actions.get(0).row(),
          "it is too large for a request: the server answered HTTP " + TOO_LARGE);
    } else {
      send(actions.subList(0, actions.size() / 2), backoff);
      send(actions.subList(actions.size() / 2, actions.size()), backoff);
    }
  }

  private List<BulkItem> items(HttpResponse<String> reply, int expected) {
    int status = reply.statusCode();
    List<BulkItem> items = status == 200 ? BulkItem.allOf(reply.body()) : List.of();
    if (items.size() != expected) {
      // The reply's text is left out, since a proxy may quote the request's headers in it.
      throw FinalFailures.ending(
          PplException.runtime(
                  bulk + " answers HTTP " + status + ", and not as the bulk API does", null)
              .withHint(
                  status == 401 || status == 403
                      ? "check the username, its password and its rights"
                      : "check the url"));
    }
    return items;
  }

  /** Reports the refused rows. If others are to be tried again, it pauses and gives those. */
  private List<BulkAction> settle(List<BulkAction> actions, List<BulkItem> items, Backoff backoff)
      throws IOException, InterruptedException {
    List<BulkAction> again = new ArrayList<>();
    String cause = "";
    for (int i = 0; i < actions.size(); i++) {
      BulkItem item = items.get(i);
      BulkAction action = actions.get(i);
      if (item.blamesTheRow()) {
        refusals.report(action.row(), item.reason());
      } else if (EndpointClient.isPassing(item.status())) {
        again.add(action);
        cause = item.reason();
      } else if (!item.isDone(action.deletes())) {
        throw new IOException(bulk + " takes no rows: " + item.reason());
      }
    }
    if (!again.isEmpty()) {
      backoff.pause(cause, Duration.ZERO);
    }
    return again;
  }
}
