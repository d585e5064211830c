package io.pplflink.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.unstable.FailureHistory.Failure;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.AccessDeniedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.flink.util.SerializedThrowable;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RestartsTest {
  private final List<String> lines = new ArrayList<>();
  private final Restarts restarts = new Restarts(lines::add);

  static Stream<Throwable> outages() {
    return Stream.of(
        new TimeoutException("Expiring 3 record(s) for out-0:120000 ms has passed"),
        new NotEnoughReplicasException("there are fewer in-sync replicas than required"),
        new ConnectException("Connection refused"),
        new Exception("TaskManager with id 127.0.0.1:1-a is no longer reachable."),
        new IOException("Slow Down (Service: Amazon S3; Status Code: 503)"));
  }

  static Stream<Throwable> faults() {
    return Stream.of(
        new AccessDeniedException("/out/a"),
        new IOException("No space left on device"),
        new TopicAuthorizationException("Not authorized to access topics: [out]"),
        new AbstractMethodError("org.apache.flink.connector.kafka.sink.KafkaSink"),
        new OutOfMemoryError("Java heap space"));
  }

  @ParameterizedTest
  @MethodSource("outages")
  void anOutageIsOutlivedForAnHour(Throwable cause) {
    for (int minute = 0; minute <= 60; minute += 2) {
      assertThat(fail(60L * minute, cause)).isEmpty();
    }

    assertThat(fail(60 * 62, cause).orElseThrow()).hasMessageContaining("for an hour");
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theFifthFailureOfAnotherKindEndsTheJob(Throwable cause) {
    for (int second = 1; second < 5; second++) {
      assertThat(fail(second, cause)).isEmpty();
    }

    assertThat(fail(5, cause).orElseThrow())
        .hasMessageContainingAll("5 times", cause.getClass().getSimpleName());
  }

  @Test
  void failuresBetweenWhichTheJobRanNeverEndIt() {
    for (int i = 0; i < 100; i++) {
      assertThat(fail(600L * i, new IOException("No space left on device"))).isEmpty();
    }
  }

  @Test
  void aCauseIsToldOnceAMinuteAndANewOneAtOnce() {
    fail(1, new TimeoutException("after 60001 ms"));
    fail(1, new TimeoutException("after 60001 ms"));
    fail(2, new TimeoutException("after 60002 ms"));
    fail(3, PplException.runtime("the row is too large", new IOException("detail")));
    fail(61, new TimeoutException("after 60003 ms"));

    assertThat(lines)
        .containsExactly(
            "restart 1 of the job: TimeoutException: after 60001 ms",
            "restart 3 of the job: the row is too large",
            "restart 4 of the job: TimeoutException: after 60003 ms");
  }

  @Test
  void aRefusedConnectionIsToldWithItsAddress() {
    var refused =
        new IOException("Connect to store:8333 failed", new ConnectException("Connection refused"));
    fail(1, refused);

    assertThat(lines).singleElement().asString().contains("store:8333");
    assertThat(
            RunningJob.failure(
                "the job failed", new FlinkRuntimeException("a task failed", refused)))
        .hasMessage("the job failed: Connect to store:8333 failed");
  }

  @Test
  void everNewCausesFillFiveLinesAMinute() {
    for (int second = 1; second < 20; second++) {
      fail(second, new IOException("x".repeat(second)));
    }

    assertThat(lines).hasSize(5);
  }

  private Optional<PplException> fail(long second, Throwable cause) {
    var asSent = new SerializedThrowable(new FlinkRuntimeException("a task failed", cause));
    return restarts.see(
        new Failure(
            Instant.parse("2026-03-01T10:00:00Z").plusSeconds(second),
            ExceptionUtils.stringifyException(asSent)));
  }
}
