package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest extends CommandTest {
  private static final String BERLIN =
      """
      {"time": "2026-03-01 11:00:01", "at": "2026-03-01 11:30:00", "day": "2026-03-01"}
      {"time": "2026-03-01 11:01:10", "at": "2026-03-01T10:45:00Z", "day": "2026-03-02"}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'t': {'$date': '2026-03-01T10:00:01.000+00:00'}",
        "'__REALTIME_TIMESTAMP': '1772359201000000'",
        "'time': 0.023, 'ts': '2026-03-01T10:00:01Z'",
        "'time': '12ms', 'eventTime': '2026-03-01T10:00:01Z'",
        "'ts': 250, 'date': '1 Mar 2026 10:00:01'",
        "'date': '2026-03-01', 'time': '10:00:01'",
        "'date': '1990-05-05', 't': 1772359201"
      })
  void theTimeIsInTheFirstUsualFieldThatHoldsOne(String fields) {
    queries.source("logs", "{" + fields.replace('\'', '"') + "}");
    assertThat(run("source=logs | timechart span=1m count()"))
        .isEqualTo("@timestamp | count(); '10:00:00' | 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"time": 0.023}                     | 'time' is 0.023, which does not look like the record's time
          {"ts": "03/01/2026 10:00:01"}       | not a time: "03/01/2026 10:00:01" in 'ts'; the day or the month may come first, so set the source's time_format
          {"time": "2026-03-01 10:00:01 IST"} | IST names several zones, so set the source's time_zone
          {"timestamp": {"s": 1}}             | set the source's time_field to the path
          {"a": 1}                            | a record has no time
          """)
  void aTimeThatCannotBeReadIsReportedWithTheSettingThatWouldReadIt(String record, String report) {
    queries.source("logs", record);
    for (String query :
        List.of("source=logs | window 1m | stats count()", "source=logs earliest=-1h latest=now")) {
      assertThat(queries.errors(query))
          .singleElement()
          .asString()
          .contains("1 record with no readable time left out", report);
    }
  }

  @Test
  void aBoundCountsOnlyTheTimelessRecordsThatTheSearchWants() {
    queries.source("logs", "{\"a\": 1}\n{\"a\": 2}\n{\"a\": 2}");
    assertThat(queries.errors("source=logs earliest=-1h a=2"))
        .singleElement()
        .asString()
        .startsWith("2 records");
  }

  @Test
  void timeFormatReadsAnUnusualSpelling() {
    queries.configured(
        "logs",
        Map.of("time_format", "dd/MM/yyyy HH:mm", "time_zone", "+01:00"),
        "{\"ts\": \"01/03/2026 11:05\"}");
    assertThat(run("source=logs | timechart span=1m count()")).endsWith("'10:05:00' | 1");
    assertThatThrownBy(() -> queries.configured("bad", Map.of("time_format", "yyyy-mm-dd"), ""))
        .hasMessageContaining("time_format");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          | where at < '2026-03-01T10:40:00Z' | stats count() as x ~ 1
          | where at = '2026-03-01 11:30:00' | stats count() as x ~ 1
          | where at between '2026-03-01 11:40' and '2026-03-01 11:50' | stats count() as x ~ 1
          earliest='2026-03-01 11:01:00' | stats count() as x ~ 1
          | where earliest('2026-03-01 11:40:00', at) | stats count() as x ~ 1
          | eval x = hour(at) | fields x ~ 10; 10
          | eval x = cast(at as timestamp) | fields x ~ '10:30:00'; '10:45:00'
          | eval x = at + 1m | fields x ~ '10:31:00'; '10:46:00'
          | eval x = unix_timestamp(at) % 86400 | fields x ~ 37800.0; 38700.0
          | head 1 | eval x = str_to_date(at, '%Y-%m-%d %H:%i') | fields x ~ '10:30:00'
          | bin at span=1h | fields at ~ '10:00:00'; '10:00:00'
          | stats count() by span(at, 1h) as x | fields x ~ '10:00:00'
          | eval @timestamp = at | timechart span=1h count() | fields @timestamp ~ '10:00:00'
          | eval x = day(day) | fields x ~ 1; 2
          | where date(at) = day | stats count() as x ~ 1
          | eval t = timestamp(at) | join left=l right=r on l.t = r.at logs | stats count() as x ~ 2
          """)
  void theSourcesZoneAppliesWhereverATextBecomesATimeDeclaredOrNot(String commands, String rows) {
    for (Map<String, String> declared :
        List.of(Map.<String, String>of(), Map.of("at", "timestamp"), Map.of("at", "string"))) {
      queries.configured("logs", Map.of("time_zone", "Europe/Berlin", "fields", declared), BERLIN);
      if (!commands.contains("str_to_date") || !declared.containsValue("timestamp")) {
        assertThat(run("source=logs " + commands).split("; ", 2)[1])
            .as(declared.toString())
            .isEqualTo(rows);
      }
    }
  }

  @Test
  void convertTzIsToldTheZoneOfItsText() {
    queries.configured("logs", Map.of("time_zone", "Europe/Berlin"), BERLIN);
    assertThat(
            run(
                "source=logs | head 1 | eval x = convert_tz(at, 'Europe/Berlin', 'UTC') | fields x"))
        .isEqualTo("x; '10:30:00'");
  }

  @Test
  void amongSourcesOfSeveralZonesATextWithNoOffsetIsNotGuessedAt() {
    queries.configured("logs", Map.of("time_zone", "Europe/Berlin"), BERLIN);
    String query = "source=logs, hosts | where isnotnull(at) | eval x = minute(at) | fields x";
    assertThat(run(query)).isEqualTo("x; null; 45");
    assertThat(queries.errors(query)).singleElement().asString().contains("differ in time_zone");
  }

  @Test
  void theTimeFieldMayBeOneThatTheQueryExtracts() {
    queries.configured(
        "logs", Map.of("format", "text", "time_field", "at"), "x at=2026-03-01T10:00:01Z");
    assertThat(run("source=logs | rex field=_raw 'at=(?<at>.+)' | timechart span=1m count()"))
        .endsWith("'10:00:00' | 1");
  }
}
