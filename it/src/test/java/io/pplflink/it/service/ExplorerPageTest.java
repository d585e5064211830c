package io.pplflink.it.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.RequestOptions;
import io.pplflink.it.Broker;
import io.pplflink.it.Eventually;
import io.pplflink.it.recovery.PplProcess;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code ppl ui} in a real browser. */
@OnRealServices
@Timeout(600)
class ExplorerPageTest {
  private static final double PATIENCE_MILLIS = 180_000;
  private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir static Path folder;
  private static String watched;
  private static PplProcess server;
  private static Chromium chromium;
  private static String site;
  private static String token;

  private final List<String> faults = new ArrayList<>();
  private Page page;

  @BeforeAll
  static void start() throws Exception {
    // One event a second for 100 seconds, of which every tenth is an error.
    Files.write(
        folder.resolve("app.jsonl"),
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    "{\"ts\":\"%s\",\"level\":\"%s\",\"n\":%d%s}"
                        .formatted(
                            START.plusSeconds(i),
                            i % 10 == 0 ? "ERROR" : "INFO",
                            i,
                            i == 99 ? ",\"user\":null" : i == 97 ? ",\"user\":\"ann\"" : ""))
            .toList());
    Files.write(
        folder.resolve("odd.jsonl"),
        List.of(
            "{\"ts\":\"%1$s\",\"%2$s\":\"%2$s\",\"a`b\":\"it's \\\\ ' or true\",\"by\":9007199254740993}"
                .formatted(START, MARKUP),
            "{\"ts\":\"%s\",\"by\":9007199254740992}".formatted(MARKUP),
            "{\"torn\":\"" + MARKUP));
    Broker broker = Broker.shared();
    watched = broker.newTopic("watched", 1);
    String filled = broker.newTopic("filled", 2);
    broker.send(
        IntStream.range(0, 12_000)
            .mapToObj(i -> new ProducerRecord<>(filled, i % 2, null, "{\"n\":" + i + "}")));
    Files.writeString(
        folder.resolve("ppl.yaml"),
        """
        sources:
          app: {path: app.jsonl}
          odd: {path: odd.jsonl}
          watched: {kafka: {bootstrap_servers: "%1$s", topic: %2$s, group_id: %2$s}, lateness: 0s}
          filled: {kafka: {bootstrap_servers: "%1$s", topic: %3$s}}
        """
            .formatted(broker.servers(), watched, filled));
    // Offsets would be committed at checkpoints.
    server =
        new PplProcess(
            folder,
            "-Xmx1g -XX:TieredStopAtLevel=1",
            "ppl",
            List.of(
                "ui",
                "-c",
                "ppl.yaml",
                "--port",
                "0",
                "-p",
                "1",
                "-D",
                "execution.checkpointing.interval=200ms"));
    chromium = Chromium.start();
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    server.await("the address is printed", () -> server.errors().contains("Open this address"));
    String[] address = server.output().get(0).split("#token=", 2);
    site = address[0];
    token = address[1];
  }

  @AfterAll
  static void stop() throws Exception {
    try (var browser = chromium;
        var process = server) {
      process.stop();
    }
  }

  @BeforeEach
  void openPage() {
    page =
        chromium
            .browser()
            .newContext(new Browser.NewContextOptions().setViewportSize(1300, 800))
            .newPage();
    page.setDefaultTimeout(PATIENCE_MILLIS);
    page.onPageError(faults::add);
    page.onDialog(
        dialog -> {
          faults.add("a script ran");
          dialog.dismiss();
        });
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(site) || request.url().contains(token)) {
            faults.add("a request to " + request.url());
          }
        });
    page.navigate(site + "#token=" + token);
    awaitResult("100 events");
  }

  @AfterEach
  void closePage() {
    page.context().close();
    assertThat(faults).isEmpty();
  }

  private void search(String query) {
    page.locator(".CodeMirror").click();
    page.keyboard().press("ControlOrMeta+a");
    page.keyboard().insertText(query);
    page.keyboard().press("Enter");
  }

  private void awaitResult(String size) {
    assertThat(page.locator("#status[data-phase=done] strong")).hasText(size);
  }

  private Locator query() {
    return page.locator(".CodeMirror-code");
  }

  private Locator column(int number) {
    return page.locator("tr.row > td:nth-child(" + (number + 1) + ")");
  }

  @Test
  void clickOnAValueFiltersAndDraggingTheHistogramNarrowsTheRange() throws Exception {
    page.getByTitle("level: string").click();
    assertThat(page.locator(".value-name")).hasText(new String[] {"INFO90%", "ERROR10%"});
    page.getByTitle("Keep only ERROR").click();
    awaitResult("10 events");
    assertThat(query()).hasText("source=app | where level = 'ERROR'");

    page.getByLabel("Show the column n").click();
    BoundingBox bars = page.locator("#histogram .u-over").boundingBox();
    page.mouse().move(bars.x + bars.width * 0.15, bars.y + 20);
    page.mouse().down();
    page.mouse().move(bars.x + bars.width * 0.5, bars.y + 20, new Mouse.MoveOptions().setSteps(5));
    page.mouse().up();
    awaitResult("3 events");
    assertThat(column(2)).hasText(new String[] {"40", "30", "20"});

    Download csv = page.waitForDownload(() -> page.getByText("CSV").click());
    assertThat(Files.readAllLines(csv.path()))
        .containsExactly(
            "level,n,ts",
            "ERROR,20,2026-03-01T10:00:20Z",
            "ERROR,30,2026-03-01T10:00:30Z",
            "ERROR,40,2026-03-01T10:00:40Z");

    assertThat(page.url()).doesNotContain(token);
    page.reload();
    awaitResult("3 events");
    page.goBack();
    awaitResult("10 events");
  }

  @Test
  void mistakeIsUnderlinedWithItsHint() {
    search("source=app | stat count() by level");

    assertThat(page.locator("#error")).hasText("unknown command 'stat'Hint: did you mean 'stats'?");
    assertThat(page.locator(".mistake")).hasText("stat");
  }

  @Test
  void keyboardAloneCompletesAQueryRecallsAnotherAndOpensARow() {
    Keyboard keys = page.keyboard();
    keys.type(" | timec");
    assertThat(page.locator(".CodeMirror-hint-active")).containsText("timechart");
    keys.press("Tab");
    keys.type(" span=1m count() by lev");
    assertThat(page.locator(".CodeMirror-hint-active")).hasText("levelstring");
    keys.press("Tab");
    keys.press("Enter");
    awaitResult("4 rows");
    assertThat(page.locator("#chart .u-label")).hasText(new String[] {"Time", "ERROR", "INFO"});

    keys.press("Alt+ArrowUp");
    keys.press("Enter");
    awaitResult("100 events");
    assertThat(page.locator("tr.row .value.null")).hasCount(1);
    assertThat(column(4)).containsText(new String[] {"null", "–", "ann"});
    keys.press("Escape");
    keys.press("j");
    keys.press("j");
    keys.press("Enter");
    assertThat(page.locator(".record th")).hasText(new String[] {"level", "n", "ts"});
    assertThat(page.locator(".record .chip")).hasText("user");
  }

  @Test
  void markupInKeysValuesAndErrorsStaysText() {
    search("source=odd | stats count() by `" + MARKUP + "`");
    awaitResult("2 rows");
    page.getByTitle(MARKUP + ": string").click();
    for (String place :
        List.of(
            "#rows th",
            "#rows td",
            "#chart .label",
            ".field-name",
            ".value-name",
            "#plan .chip",
            "#problems pre")) {
      assertThat(page.locator(place)).containsText(new String[] {MARKUP});
    }
    search("source=`" + MARKUP + "`");
    assertThat(page.locator("#error")).containsText(MARKUP);

    assertThat(page.locator("img[src=x]")).hasCount(0);
  }

  @Test
  void filterFromARecordMatchesThatValueWhateverItsSpelling() {
    for (String path : List.of(MARKUP, "a`b", "by")) {
      search("source=odd");
      awaitResult("3 events");
      page.getByLabel("Show the whole row").first().click();
      page.getByLabel("Keep rows with this " + path).click();
      awaitResult("1 event");
    }
  }

  @Test
  void newKeyAppearsInALiveWindowAndClosingTheTabEndsTheQuery() throws Exception {
    Broker broker = Broker.shared();
    broker.send(
        watched,
        0,
        "{'ts':'2026-03-01T10:00:01Z','service':'web'}",
        "{'ts':'2026-03-01T10:00:11Z','service':'web'}");
    search("source=watched | window 10s | fields service, error.*");
    Locator newest = page.locator(".window").first();
    assertThat(newest.locator("h3")).hasText("2026-03-01 10:00:00 – 10:00:10");
    assertThat(newest.locator("th")).hasText(new String[] {"service"});

    broker.send(
        watched,
        0,
        "{'ts':'2026-03-01T10:00:12Z','service':'db','error':{'kind':'timeout'}}",
        "{'ts':'2026-03-01T10:00:41Z','service':'web'}");
    assertThat(newest.locator(".chip")).hasText("new: error.kind");
    assertThat(newest.locator("th")).hasText(new String[] {"service", "error.kind"});
    assertThat(page.getByTitle("error.kind: string")).isVisible();

    broker.send(watched, 0, "{'ts':'2026-03-01T10:00:51Z'}");
    assertThat(newest.locator(".chip")).hasText("gone: error.kind");
    assertThat(page.getByText("No rows in")).hasText("No rows in 2026-03-01 10:00:20 – 10:00:40");

    page.getByText("Run as a job").click();
    assertThat(page.locator("#job"))
        .containsText("ppl run --config ppl.yaml --sink result --checkpoint-dir state/result");
    assertThat(page.locator("#job")).containsText("If another job has that group");

    assertThat(catalog()).containsPattern("\"running\":[1-9]");
    page.close();
    Eventually.holds("the query has ended", () -> catalog().contains("\"running\":0"));
    try (Admin admin = broker.admin()) {
      assertThat(admin.listConsumerGroupOffsets(watched).partitionsToOffsetAndMetadata().get())
          .isEmpty();
    }
  }

  @Test
  void onlyTheLatestMessagesOfATopicAreReadAndThePageSaysSo() {
    search("source=filled | stats min(n), count()");
    assertThat(page.locator(".figures dd")).hasText(new String[] {"0", "12,000"});

    page.locator("#messages").selectOption("10000");
    assertThat(page.locator(".figures dd")).hasText(new String[] {"2,000", "10,000"});
    assertThat(page.locator("#notices"))
        .containsText("Only the latest 10,000 of the 12,000 messages");
  }

  @Test
  void liveThatAQueryRefusesCanBeTurnedOff() {
    page.navigate(
        site + "#live=true&q=" + URLEncoder.encode("source=filled | sort - n | head 1", UTF_8));
    assertThat(page.locator("#error")).containsText("'sort' needs the end of its input");

    page.locator("#live[aria-pressed=true]").click();
    awaitResult("1 row");
    assertThat(column(1)).hasText("11999");
  }

  @Test
  void pageWithoutItsTokenTakesItFromADialogOrFromANewAddress() {
    page.evaluate("localStorage.clear()");
    page.reload();
    page.getByLabel("Token", new Page.GetByLabelOptions().setExact(true)).fill(token);
    page.keyboard().press("Enter");
    awaitResult("100 events");

    page.evaluate("localStorage.clear()");
    page.reload();
    assertThat(page.locator("#sign-in")).isVisible();
    page.evaluate("token => { location.hash = 'token=' + token; }", token);
    awaitResult("100 events");
  }

  private String catalog() {
    return page.context()
        .request()
        .get(
            site + "api/catalog",
            RequestOptions.create().setHeader("Authorization", "Bearer " + token))
        .text();
  }
}
