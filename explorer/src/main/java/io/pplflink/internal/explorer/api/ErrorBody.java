package io.pplflink.internal.explorer.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.execution.RunningJob;
import io.pplflink.internal.explorer.http.HttpRefusal;
import io.pplflink.internal.explorer.view.PageUpdate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An error as OpenSearch spells it, with the hint and the place in the query. */
record ErrorBody(Detail error, int status) implements PageUpdate {
  /**
   * The {@code reason} is the {@code message} with the hint; {@code details} also shows the place.
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Detail(
      String reason,
      String details,
      String type,
      String message,
      @Nullable String hint,
      @Nullable Span span) {}

  static ErrorBody of(Throwable thrown, String query) {
    if (thrown instanceof HttpRefusal refusal) {
      String reason = String.valueOf(refusal.getMessage());
      return new ErrorBody(
          new Detail(reason, reason, "request", reason, null, null), refusal.status());
    }
    PplException error = RunningJob.failure("the query failed", thrown);
    return new ErrorBody(
        new Detail(
            error.getMessage(),
            error.render(query),
            error.kind().name().toLowerCase(Locale.ROOT),
            error.message(),
            error.hint().orElse(null),
            error.span().orElse(null)),
        error.kind() == PplException.Kind.RUNTIME ? 500 : 400);
  }

  @Override
  public String type() {
    return "error";
  }
}
