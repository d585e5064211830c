package io.pplflink.internal.file.source;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.runtime.stage.StageErrorReporter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A decoder for each followed file, which has its own format, header and line numbers. */
final class FollowedDecoders {
  private final Function<String, BlockDecoder> opener;
  private final Map<String, BlockDecoder> decoders = new HashMap<>();
  private @Nullable BlockDecoder current;

  FollowedDecoders(Function<String, BlockDecoder> opener) {
    this.opener = opener;
  }

  void decode(FollowedBlock next, BooleanSupplier wantsMore) {
    if (next.gone()) {
      current = decoders.remove(next.name());
      if (current != null) {
        current.finish();
      }
    } else if (!next.block().isEmpty()) {
      current = decoders.computeIfAbsent(next.name(), opener);
      current.decode(next.block(), wantsMore);
    }
  }

  /** Those of the record whose rows are being given. */
  StageErrorReporter errors() {
    return requireNonNull(current).errors();
  }
}
