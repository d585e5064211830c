package io.pplflink.internal.runtime.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

class RecordCountTest {
  @Test
  void operatorsAndWritersOfEveryTaskReachTheSummary() throws Exception {
    var loopback =
        new Configuration()
            .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
            .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
            .set(TaskManagerOptions.BIND_HOST, "127.0.0.1");
    var env = StreamExecutionEnvironment.createLocalEnvironment(2, loopback);
    env.fromSequence(1, 100).map(new Expire()).sinkTo(new Write());

    Map<String, Object> accumulators = env.execute().getAllAccumulatorResults();

    assertThat(RecordCount.EXPIRED.in(accumulators)).isEqualTo(5050);
    assertThat(RecordCount.WRITTEN.in(accumulators)).isEqualTo(100);
  }

  private static final class Expire extends RichMapFunction<Long, Long> {
    private static final long serialVersionUID = 1;
    private transient Counter expired;

    @Override
    public void open(OpenContext context) {
      expired = RecordCount.EXPIRED.counter(getRuntimeContext());
    }

    @Override
    public Long map(Long value) {
      expired.inc(value);
      return value;
    }
  }

  private static final class Write implements Sink<Long> {
    private static final long serialVersionUID = 1;

    @Override
    public SinkWriter<Long> createWriter(WriterInitContext context) {
      Counter written = RecordCount.WRITTEN.counter(context.metricGroup());
      return new SinkWriter<>() {
        @Override
        public void write(Long value, SinkWriter.Context time) {
          written.inc();
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }
}
