package io.pplflink.internal.explorer.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.pplflink.internal.explorer.http.HttpRefusal;
import io.pplflink.internal.explorer.search.SearchRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members of a request's JSON. One of the wrong type is refused by its name. */
record RequestBody(JsonNode json) {
  String query() {
    if (!json.path("query").isTextual()) {
      throw mistake("query", "a text");
    }
    return json.path("query").asText();
  }

  boolean has(String name) {
    return json.hasNonNull(name);
  }

  @Nullable Long number(String name) {
    JsonNode member = json.path(name);
    if (has(name) && !(member.isIntegralNumber() && member.canConvertToLong())) {
      throw mistake(name, "a whole number");
    }
    return has(name) ? member.asLong() : null;
  }

  SearchRequest search() {
    if (has("live") && !json.path("live").isBoolean()) {
      throw mistake("live", "true or false");
    }
    return new SearchRequest(
        query(),
        number("from"),
        number("to"),
        has("live") ? json.path("live").asBoolean() : null,
        Objects.requireNonNullElse(number("messages"), SearchRequest.USUAL_MESSAGES));
  }

  private static HttpRefusal mistake(String name, String wanted) {
    return new HttpRefusal(400, "the body's '" + name + "' must be " + wanted);
  }
}
