package io.pplflink.internal.format;

import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Where a decoder reports the malformed records of one source.
 *
 * @param origin says where the record that is being decoded came from, as in "app.log, line 12"
 * @param deadLetters takes the records that {@code on_malformed: dead-letter} sets aside
 */
public record MalformedRecords(
    ErrorReporter errors, Supplier<String> origin, Consumer<MalformedRecord> deadLetters) {

  /** Counts a malformed record and applies the policy. True if the record goes on as a row. */
  boolean keeps(OnMalformed policy, String text, String reason) {
    if (policy == OnMalformed.FAIL) {
      throw OnMalformed.failure(origin.get(), reason);
    }
    errors.report(ErrorReporter.Kind.MALFORMED, () -> origin.get() + ": " + reason);
    if (policy == OnMalformed.DEAD_LETTER) {
      deadLetters.accept(new MalformedRecord(text, reason, origin.get()));
    }
    return policy == OnMalformed.KEEP;
  }
}
