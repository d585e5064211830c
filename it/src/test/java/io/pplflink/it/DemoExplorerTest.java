package io.pplflink.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.it.recovery.PplProcess;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class DemoExplorerTest {
  @TempDir Path folder;

  @Test
  void demoServesTheExplorerOnItsTopicUntilItIsStopped() throws Exception {
    try (var demo =
        new PplProcess(
            folder,
            "-Xmx1g -XX:TieredStopAtLevel=1",
            "demo",
            List.of("ui", "--port", "0", "-p", "1"))) {
      demo.await("the address is printed", () -> demo.errors().contains("Open this address"));
      String[] address = demo.output().get(0).split("#token=", 2);
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(address[0] + "_plugins/_ppl?format=csv"))
              .header("Authorization", "Bearer " + address[1])
              .POST(
                  HttpRequest.BodyPublishers.ofString(
                      "{\"query\": \"source=logs | stats count() by level | fields level\"}"))
              .build();

      assertThat(
              HttpClient.newHttpClient()
                  .send(request, HttpResponse.BodyHandlers.ofString())
                  .body()
                  .lines())
          .containsExactly("level", "ERROR", "INFO", "WARN");
      demo.stop();
    }
  }
}
