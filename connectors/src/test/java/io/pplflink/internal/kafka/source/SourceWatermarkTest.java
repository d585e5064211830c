package io.pplflink.internal.kafka.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.watermark.PartitionProgress;
import io.pplflink.internal.step.window.Windows;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** The rules that need a clock, or a broker that fails on cue. Each record is one offset. */
class SourceWatermarkTest {
  private static final TopicPartition A = new TopicPartition("logs", 0);
  private static final TopicPartition B = new TopicPartition("logs", 1);
  private static final PartitionProgress PROGRESS =
      new PartitionProgress(Duration.ZERO, Duration.ofSeconds(15), Duration.ofMinutes(10));

  private final Map<TopicPartition, Long> ends = new HashMap<>(Map.of(A, 0L, B, 0L));
  private final Map<TopicPartition, ReaderReport.Status> reported = new HashMap<>();
  private long clock;
  private boolean brokersAnswer = true;
  private int checks;
  private WatermarkGroup.Result result = WatermarkGroup.Result.UNKNOWN;

  private final SourceWatermark source =
      new SourceWatermark(
          new WatermarkSettings(PROGRESS, true, new Windows.Fixed(1000, 1000), null, 0),
          () -> clock);

  SourceWatermarkTest() {
    source.add(A);
    source.add(B);
  }

  @Test
  void aPartitionWhoseReaderHasNotStartedIsWaitedFor() {
    read(A, 9000);
    pass(600);
    assertThat(result).isEqualTo(WatermarkGroup.Result.UNKNOWN);

    read(B, 3000);
    pass(1);
    assertThat(result.watermark()).isEqualTo(2999);
  }

  @Test
  void anOutageIsNotSilence() {
    read(A, 9000);
    read(B, 3000);
    pass(1);
    brokersAnswer = false;
    pass(600);
    brokersAnswer = true;
    pass(10);
    assertThat(result.watermark()).isEqualTo(2999);

    pass(6);
    assertThat(result.watermark()).isEqualTo(8999);
    assertThat(result.idle()).isTrue();
  }

  @Test
  void theFirstRecordAfterAGeneralSilenceLeavesTimeForTheOtherPartitions() {
    read(A, 1000);
    read(B, 1000);
    pass(16);
    read(A, 9000);
    pass(1);
    assertThat(result.watermark()).isEqualTo(999);
    assertThat(result.idle()).isFalse();

    read(B, 3000);
    pass(2);
    assertThat(result.watermark()).isEqualTo(2999);
  }

  @Test
  void anIdlePartitionHoldsWindowsOpenAsSoonAsItHasAnUnreadMessage() {
    read(B, 1000);
    for (int second = 1; second <= 20; second++) {
      read(A, second * 1000L);
      pass(1);
    }
    assertThat(result.watermark()).isEqualTo(19_999);

    ends.merge(B, 1L, Long::sum);
    read(A, 50_000);
    pass(600);
    assertThat(result.watermark()).isEqualTo(19_999);
    assertThat(result.idle()).isFalse();
  }

  @Test
  void whatReadersReportedBeforeARestartIsForgotten() {
    read(A, 9000);
    read(B, 9000);
    pass(1);
    source.restart();
    reported.clear();
    read(A, 2000);
    read(B, 4000);
    pass(1);

    assertThat(result.watermark()).isEqualTo(1999);
  }

  @Test
  void theBrokersAreAskedOnlyWhenAWindowIsToClose() {
    for (int time = 1000; time < 3000; time += 10) {
      read(A, time);
      read(B, time);
      tick();
    }

    assertThat(checks).isEqualTo(2);
    assertThat(result.watermark()).isEqualTo(2989);
  }

  private void read(TopicPartition partition, long time) {
    long end = ends.merge(partition, 1L, Long::sum);
    reported.put(
        partition, new ReaderReport.Status(partition, 0, end, false, end, time, Row.NO_TIME));
  }

  private void pass(int seconds) {
    for (int i = 0; i < seconds * 10; i++) {
      tick();
    }
  }

  private void tick() {
    clock += 100;
    reported.values().forEach(source::update);
    result = source.advance();
    if (source.needsCheck()) {
      checks++;
      Map<TopicPartition, Long> asked = new HashMap<>(ends);
      asked.keySet().retainAll(source.startCheck());
      if (brokersAnswer) {
        source.finishCheck(asked);
      }
    }
  }
}
