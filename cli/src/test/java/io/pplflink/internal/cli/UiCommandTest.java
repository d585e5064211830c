package io.pplflink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class UiCommandTest {

  @ParameterizedTest
  @CsvSource({
    "ui --port 0, there is no source to explore",
    "ui --port 0 -s logs=-, can be read only once",
    "ui --port 70000, --port must be from 0 to 65535",
    "ui --max-rows 0, --max-rows must be from 1",
    "ui --max-queries 0, --max-queries must be from 1 to 64"
  })
  void mistakeIsRefusedBeforeTheServerStarts(String arguments, String cause) {
    Invocation ui = Invocation.of((Object[]) arguments.split(" "));

    assertThat(ui.status()).isEqualTo(2);
    assertThat(ui.err()).contains(cause);
    assertThat(ui.out()).isEmpty();
  }

  @Test
  void portThatIsTakenIsNamedWithTheOptionThatChangesIt(@TempDir Path folder) throws IOException {
    Path logs = Files.writeString(folder.resolve("logs.jsonl"), "{}\n");
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Invocation ui = Invocation.of("ui", "-s", "logs=" + logs, "--port", taken.getLocalPort());

      assertThat(ui.status()).isEqualTo(1);
      assertThat(ui.err()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort(), "--port");
    }
  }
}
