package io.pplflink.internal.runtime.watermark;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.Row;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.junit.jupiter.api.Test;

class PartitionWatermarksTest implements WatermarkOutput {
  private static final long NOW = Instant.parse("2026-03-01T10:00:00Z").toEpochMilli();
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long PAST = NOW - 100 * HOUR;

  private long clock;
  private long watermark = Long.MIN_VALUE;
  private boolean idle;

  private final PartitionWatermarks<String> partition =
      new PartitionWatermarks<>(
          PartitionProgress.DEFAULT,
          new PartitionTime(PartitionProgress.DEFAULT.maxFuture(), () -> NOW),
          () -> clock);

  @Test
  void aRecordExactlyAsLateAsAllowedIsInTime() {
    see(PAST, PAST + 9000, PAST + 1000);

    assertThat(watermark).isEqualTo(PAST + 4000 - 1);
  }

  @Test
  void oneJumpAmongOrdinaryRecordsIsNotBelieved() {
    see(PAST, PAST, PAST + HOUR);
    assertThat(watermark).isLessThan(PAST);

    see(PAST + 1000);
    pass(60);
    assertThat(watermark).isLessThan(PAST);
  }

  @Test
  void aJumpIsBelievedWhenTheNextRecordIsThereToo() {
    see(PAST, PAST, PAST + 2 * HOUR, PAST + HOUR);

    assertThat(watermark).isEqualTo(PAST + HOUR - 5001);
  }

  @Test
  void aJumpIsBelievedWhenNothingFollowsIt() {
    see(PAST, PAST + HOUR);
    pass(3);

    assertThat(watermark).isEqualTo(PAST + HOUR - 5001);
  }

  @Test
  void noNumberOfStampsInTheFutureIsBelieved() {
    see(NOW, NOW, NOW + HOUR, NOW + HOUR, NOW + HOUR + 1);
    pass(60);

    assertThat(watermark).isEqualTo(NOW - 5001);
  }

  @Test
  void silenceMakesAPartitionIdleUntilItsNextRecord() {
    see(PAST);
    pass(14);
    assertThat(idle).isFalse();
    pass(1);
    assertThat(idle).isTrue();

    see(PAST);
    assertThat(idle).isFalse();
  }

  @Test
  void rowsWithNoTimeDoNotEndASilence() {
    for (int i = 0; i < 15; i++) {
      see(Row.NO_TIME);
      pass(1);
    }

    assertThat(idle).isTrue();
  }

  private void see(long... times) {
    for (long time : times) {
      partition.onEvent("", time, this);
    }
    partition.onPeriodicEmit(this);
  }

  private void pass(int seconds) {
    for (int i = 0; i < seconds; i++) {
      clock += 1000;
      partition.onPeriodicEmit(this);
    }
  }

  @Override
  public void emitWatermark(Watermark mark) {
    watermark = mark.getTimestamp();
    idle = false;
  }

  @Override
  public void markIdle() {
    idle = true;
  }

  @Override
  public void markActive() {
    idle = false;
  }
}
