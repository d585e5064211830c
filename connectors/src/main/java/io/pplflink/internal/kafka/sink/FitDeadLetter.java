package io.pplflink.internal.kafka.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.value.JsonOutput;
import java.util.function.IntFunction;
import org.apache.flink.api.common.functions.MapFunction;

/**
 * Cuts a dead letter to the size of a message. One that the broker refused would stop the job, and
 * its origin still leads to the whole record.
 */
record FitDeadLetter(int mostBytes) implements MapFunction<Row, Row> {
  // Even if every character needs six bytes as JSON, the letter fits a broker's default limit.
  private static final int MOST_CHARACTERS = 160_000;

  /** With as much of its record as fits a message; and if none does, with less of its reason. */
  @Override
  public Row map(Row letter) {
    Row usual = DeadLetters.shortened(letter, MOST_CHARACTERS);
    if (fits(usual)) {
      return usual;
    }
    Row bare = DeadLetters.shortened(letter, 0);
    if (fits(bare)) {
      return longest(length -> DeadLetters.shortened(letter, length));
    }
    String reason = String.valueOf(DeadLetters.LAYOUT.get(bare, "reason"));
    return longest(
        length -> {
          Row cut = bare.copy();
          int end =
              length < reason.length()
                  ? reason.offsetByCodePoints(length + 1, -1)
                  : reason.length();
          DeadLetters.LAYOUT.put(cut, "reason", reason.substring(0, end) + "...");
          return cut;
        });
  }

  private Row longest(IntFunction<Row> cutTo) {
    int fitting = 0;
    int tooLong = Math.min(mostBytes, MOST_CHARACTERS);
    while (tooLong - fitting > 1) {
      int length = (fitting + tooLong) / 2;
      if (fits(cutTo.apply(length))) {
        fitting = length;
      } else {
        tooLong = length;
      }
    }
    return cutTo.apply(fitting);
  }

  private boolean fits(Row letter) {
    return JsonOutput.ISO.text(DeadLetters.LAYOUT.fields(letter)).getBytes(UTF_8).length
        <= mostBytes;
  }
}
