package io.pplflink.internal.planner.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      value = {
        "TIMEOUT => 1",
        "time => ~~",
        "time* => 1",
        "\"connection timeout\" => 1",
        "\"timeout connection\" => ~~",
        "user-12 => 2",
        "503 => 2",
        "code=503 => 2",
        "code=007 => 3",
        "code!=503 => 3",
        "NOT code=503 => 1 3",
        "code=* => 2 3",
        "msg=conn* => 1",
        "ok=true => 3",
        "glob=\"a\\*\" => 3",
        "glob=\"\\*\" => ~~",
        "glob=\"?\\*\" => 3",
        "msg=\"conn\\**\" => ~~",
        "client=\"10.0.0.0/8\" => 1",
        "n=1 OR n=2 n>1 => 2",
        "n in (1, 3) => 1 3",
        "earliest='2020-03-02' => 2",
        "latest=-1s => 1 2",
      })
  void termsChooseTheseRows(String terms, String rows) {
    queries.source(
        "logs",
        """
        {"n": 1, "ts": "2020-03-01", "msg": "Connection timeout, retrying", "client": "10.1.2.3"}
        {"n": 2, "ts": "2020-03-02", "who": {"ids": ["user-12"]}, "code": 503, "client": "11.1.2.3"}
        {"n": 3, "code": "007", "ok": true, "glob": "a*"}
        """);
    assertThat(
            queries.run("source=logs " + terms + " | fields n").rows().stream()
                .map(row -> row.get(0).toString())
                .collect(Collectors.joining(" ")))
        .isEqualTo(rows);
  }
}
