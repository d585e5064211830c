package io.pplflink.internal.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.http.BatchWriter;
import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.ResultRow;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a bulk request does with one row: a line that names the document, and then its source. */
final class BulkAction implements BatchWriter.Entry {
  private final Object document;
  private final String row;
  private final boolean deletes;
  private final byte[] lines;

  BulkAction(String index, ResultRow result) {
    Map<String, String> target = new LinkedHashMap<>();
    target.put("_index", index);
    result.id().ifPresent(id -> target.put("_id", id));
    document = result.id().isPresent() ? target : new Object();
    row = result.json();
    deletes = result.isDeleted();
    String action = JsonOutput.PLAIN.text(Map.of(deletes ? "delete" : "index", target));
    lines = (action + "\n" + (deletes ? "" : row + "\n")).getBytes(UTF_8);
  }

  /** Equal for the actions on one document. */
  Object document() {
    return document;
  }

  boolean deletes() {
    return deletes;
  }

  String row() {
    return row;
  }

  @Override
  public byte[] lines() {
    return lines;
  }
}
