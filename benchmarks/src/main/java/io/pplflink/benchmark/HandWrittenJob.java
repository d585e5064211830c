package io.pplflink.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.filesystem.BucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.SimpleVersionedStringSerializer;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;

/**
 * The main job as a Flink engineer would write it. It does less than ours: it keeps no windows, so
 * its files are in no order, have no columns, and are never known to be complete.
 */
final class HandWrittenJob {
  private static final ObjectMapper JSON = new ObjectMapper();

  private HandWrittenJob() {}

  static void run(StreamExecutionEnvironment env, String servers, String topic) throws Exception {
    KafkaSource<Tuple2<String, byte[]>> source =
        KafkaSource.<Tuple2<String, byte[]>>builder()
            .setBootstrapServers(servers)
            .setTopics(topic)
            .setValueOnlyDeserializer(new Rewrite())
            .build();
    Encoder<Tuple2<String, byte[]>> lines = (record, out) -> out.write(record.f1);
    env.fromSource(source, WatermarkStrategy.noWatermarks(), "logs")
        .sinkTo(
            FileSink.forRowFormat(Path.fromLocalFile(new File("out").getAbsoluteFile()), lines)
                .withBucketAssigner(new ByMinute())
                .withRollingPolicy(OnCheckpointRollingPolicy.build())
                .build());
    env.execute();
  }

  static String bucketOf(String isoTime) {
    return isoTime.substring(0, "2026-03-01T10:00".length()).replace(':', '-');
  }

  /** Gives a record's bucket, and its line. */
  private static final class Rewrite extends AbstractDeserializationSchema<Tuple2<String, byte[]>> {
    private static final long serialVersionUID = 1;

    @Override
    public Tuple2<String, byte[]> deserialize(byte[] message) throws IOException {
      var record = (ObjectNode) JSON.readTree(message);
      record.remove("span_id");
      byte[] json = JSON.writeValueAsBytes(record);
      byte[] line = Arrays.copyOf(json, json.length + 1);
      line[json.length] = '\n';
      return Tuple2.of(bucketOf(record.path("timestamp").asText()), line);
    }
  }

  private static final class ByMinute implements BucketAssigner<Tuple2<String, byte[]>, String> {
    private static final long serialVersionUID = 1;

    @Override
    public String getBucketId(Tuple2<String, byte[]> record, BucketAssigner.Context context) {
      return record.f0;
    }

    @Override
    public SimpleVersionedSerializer<String> getSerializer() {
      return SimpleVersionedStringSerializer.INSTANCE;
    }
  }
}
