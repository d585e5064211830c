package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.metrics.DeadLetters;
import io.pplflink.internal.value.JsonOutput;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;

/** Dead letters as JSON Lines, in files that appear with each checkpoint. */
final class DeadLetterFiles {
  private DeadLetterFiles() {}

  static FileSink<Row> in(Path folder) {
    Encoder<Row> encoder =
        (letter, out) ->
            out.write(
                (JsonOutput.PLAIN.text(DeadLetters.LAYOUT.fields(letter)) + "\n").getBytes(UTF_8));
    return FileSink.forRowFormat(folder, encoder)
        .withBucketAssigner(new BasePathBucketAssigner<>())
        .withRollingPolicy(OnCheckpointRollingPolicy.build())
        .withOutputFileConfig(new OutputFileConfig("dead-letters", ".jsonl"))
        .build();
  }
}
