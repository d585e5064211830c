package io.pplflink.internal.format.otlp;

import static io.pplflink.internal.format.Decoded.assertHas;
import static io.pplflink.internal.format.Decoded.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.row.Limits;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OtlpProtobufTest {
  /** Written by OpenTelemetry's own Python classes. */
  private static final byte[] BATCH =
      Base64.getDecoder()
          .decode(
              "Cr0BChgKFgoMc2VydmljZS5uYW1lEgYKBGNhcnQSnQEKCAoDbGliEgExEn4JBQoAjk2vmBgQERoFRXJyb3IqLzItCisKAWESJiokCgsY+f//////////AQoJIQAAAAAAAOA/CgIQAAoEOgIBAgoAMhIKC2h0dHAuc3RhdHVzEgMY9ANFAQAAAEoQAAECAwQFBgcICQoLDA0OD1IIAAECAwQFBgdiBHBhaWQSERAJKgQKAsOpWQDsiE5Ur5gYGgF1");

  @Test
  void everyKindOfValueIsRead() {
    List<Map<String, Object>> rows = rows("otlp", BATCH, Limits.DEFAULT);

    assertThat(rows).hasSize(2);
    assertHas(
        rows.get(0),
        """
        {'@timestamp':'2026-03-01T10:00:01.000000005Z','level':'Error','flags':1,'eventName':'paid','spanId':'0001020304050607',
         'traceId':'000102030405060708090a0b0c0d0e0f','body':{'a':[-7,0.5,false,'AQI=',null]},'attributes':{'http.status':500},
         'resource':{'attributes':{'service.name':'cart'}},'scope':{'name':'lib','version':'1'}}""");
    assertHas(rows.get(1), "{'@timestamp':'2026-03-01T10:00:30Z','level':'INFO','body':'é'}");
  }

  @Test
  void batchThatIsCutAnywhereIsOneMalformedRecordWithItsBytes() {
    for (int length = 1; length < BATCH.length; length++) {
      byte[] cut = Arrays.copyOf(BATCH, length);

      assertThat(rows("otlp", cut, Limits.DEFAULT))
          .extracting(row -> row.get("_raw"))
          .containsExactly(Base64.getEncoder().encodeToString(cut));
    }
  }

  @Test
  void noChangedByteMakesTheParserFail() {
    var random = new Random(16);
    for (int i = 0; i < 3000; i++) {
      byte[] changed = BATCH.clone();
      changed[1 + random.nextInt(changed.length - 1)] = (byte) random.nextInt();

      assertThat(rows("otlp", changed, Limits.DEFAULT).toString()).doesNotContain("parser failed");
    }
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    Limits usual = Limits.DEFAULT;
    var shallow =
        new Limits(
            usual.recordBytes(),
            6,
            usual.columns(),
            usual.rowsPerRecord(),
            usual.regexSteps(),
            usual.query());

    assertThat(rows("otlp", BATCH, shallow))
        .extracting(row -> row.get("_error"))
        .containsExactly("record_depth: nested more than 6 deep");
  }

  @Test
  void jsonThatStartsWithALineBreakIsNotTakenForProtobuf() {
    assertThat(
            rows(
                "otlp",
                "\n{\"resourceLogs\":[{\"scopeLogs\":[{\"logRecords\":[{\"flags\":1}]}]}]}"))
        .containsExactly(Map.of("flags", 1L));
  }
}
