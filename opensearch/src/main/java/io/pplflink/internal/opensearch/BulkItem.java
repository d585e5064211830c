package io.pplflink.internal.opensearch;

import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What became of one action of a bulk request.
 *
 * @param type of its error; empty if it had none
 * @param reason the error in the server's words, with its causes
 */
record BulkItem(int status, String type, String reason) {
  /** These come with status 400 too, but would meet any row. */
  private static final Set<String> ABOUT_THE_INDEX =
      Set.of(
          "invalid_index_name_exception",
          "index_closed_exception",
          "validation_exception",
          "index_creation_exception");

  /** The items of a reply; none if it is no reply of the bulk API. */
  static List<BulkItem> allOf(String reply) {
    return member(Json.parseTolerantly(reply), "items") instanceof List<?> items
        ? items.stream().map(BulkItem::of).toList()
        : List.of();
  }

  /** To delete a document that is not there is no error, and nor is it if its index is not. */
  boolean isDone(boolean ofDeletion) {
    return status / 100 == 2 || (ofDeletion && status == 404);
  }

  boolean blamesTheRow() {
    return status == 400 && !ABOUT_THE_INDEX.contains(type);
  }

  private static BulkItem of(@Nullable Object item) {
    Object result = Optional.ofNullable(member(item, "index")).orElse(member(item, "delete"));
    Object error = member(result, "error");
    List<String> reasons = new ArrayList<>();
    for (Object cause = error; cause != null; cause = member(cause, "caused_by")) {
      reasons.add(member(cause, "type") + ": " + member(cause, "reason"));
    }
    return new BulkItem(
        member(result, "status") instanceof Long status ? status.intValue() : 0,
        Objects.toString(member(error, "type"), ""),
        String.join("; ", reasons));
  }

  private static @Nullable Object member(@Nullable Object object, String name) {
    Map<String, @Nullable Object> members = Values.members(object);
    return members == null ? null : members.get(name);
  }
}
