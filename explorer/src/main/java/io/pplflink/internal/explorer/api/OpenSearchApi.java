package io.pplflink.internal.explorer.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.explorer.http.HttpCall;
import io.pplflink.internal.explorer.http.HttpRefusal;
import io.pplflink.internal.explorer.search.PreparedSearch;
import io.pplflink.internal.explorer.search.QueryPool;
import io.pplflink.internal.explorer.search.ResultFile;
import io.pplflink.internal.explorer.search.SearchPreparer;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.planner.plan.Explain;
import io.pplflink.internal.planner.plan.Plan;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.yaml.snakeyaml.Yaml;

/** Answers queries as OpenSearch's PPL plugin does, and gives the page its downloads. */
record OpenSearchApi(SearchPreparer preparer, QueryPool pool, int mostRows) {
  static final int MOST_DOWNLOADED_ROWS = 1_000_000;

  private static final int LONGEST_HEADER = 1000;
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[|\"\r\n]");

  private record Warning(String type, String message, String detail) {}

  void query(HttpCall call, RequestBody body) throws IOException, InterruptedException {
    if (body.has("filter")) {
      throw new HttpRefusal(
          400, "'filter' needs a search index; put the condition into the query, with where");
    }
    Long fetched = body.number("fetch_size");
    answer(
        call, body, fetched == null || fetched < 1 ? mostRows : (int) Math.min(fetched, mostRows));
  }

  void download(HttpCall call, RequestBody body) throws IOException, InterruptedException {
    answer(call, body, Math.max(mostRows, MOST_DOWNLOADED_ROWS));
  }

  /**
   * Under the keys in which scripts look for OpenSearch's plans, although no Calcite makes these.
   */
  void explain(HttpCall call, RequestBody body) throws IOException {
    String format =
        choice(call, "format", "json", "yaml", "jdbc", "simple", "standard", "extended", "cost");
    String mode = choice(call, "mode", "standard", "simple", "extended", "cost");
    Plan plan = preparer.prepare(body.search().notLive()).resultPlan();
    Map<String, String> plans = new LinkedHashMap<>();
    plans.put(
        "logical",
        Explain.entries(plan).stream()
            .map(entry -> entry.command() + "\n")
            .collect(Collectors.joining()));
    if (!mode.equals("simple") && !format.equals("simple")) {
      plans.put("physical", Explain.text(plan));
    }
    if (format.equals("yaml")) {
      call.answer(200, "application/yaml; charset=UTF-8")
          .write(new Yaml().dumpAsMap(Map.of("calcite", plans)).getBytes(UTF_8));
    } else {
      call.answerJson(200, Map.of("calcite", plans));
    }
  }

  private void answer(HttpCall call, RequestBody body, int rows)
      throws IOException, InterruptedException {
    String format = choice(call, "format", "jdbc", "csv", "raw", "json", "jsonl");
    boolean raw = format.equals("raw");
    var style =
        new OutputStyle(
            raw ? ResultFormat.CSV : ResultFormat.valueOf(format.toUpperCase(Locale.ROOT)),
            OutputStyle.ANY_WIDTH,
            raw || choice(call, "sanitize", "true", "false").equals("false"));
    PreparedSearch search = preparer.prepare(body.search().notLive());
    try (var result = new ResultFile()) {
      result.fill(search, pool.cluster(), style, rows, call::clientHasGone);
      List<String> omissions = new ArrayList<>(search.omissions());
      if (result.isCut()) {
        omissions.add(String.format(Locale.ROOT, "The result is cut after %,d rows.", rows));
      }
      // Only JSON has a place for warnings in its body.
      warnInHeader(call, "Ppl-Partial-Result", omissions);
      warnInHeader(call, "Ppl-Unusable-Data", result.problems());
      switch (format) {
        case "raw" -> sendRaw(result.path(), call.answer(200, "text/plain; charset=UTF-8"));
        case "csv" -> Files.copy(result.path(), call.answer(200, "text/csv; charset=UTF-8"));
        case "jsonl" -> Files.copy(result.path(), call.answer(200, "application/x-ndjson"));
        default -> {
          addWarnings(result, omissions);
          Files.copy(result.path(), call.answer(200, HttpCall.JSON_TYPE));
        }
      }
    }
  }

  /** A warning may quote a log, and a header is short and in ASCII. */
  private static void warnInHeader(HttpCall call, String name, List<String> warnings) {
    String text = String.join(" ", warnings).replaceAll("[^ -~]", "?");
    if (!text.isEmpty()) {
      call.header(name, text.substring(0, Math.min(text.length(), LONGEST_HEADER)));
    }
  }

  private static void addWarnings(ResultFile result, List<String> omissions) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    omissions.forEach(
        text ->
            warnings.add(
                new Warning(
                    "PARTIAL_RESULT",
                    text,
                    "The body's 'messages' reads more of a topic, and ppl ui --max-rows allows more rows.")));
    result.problems().forEach(text -> warnings.add(new Warning("UNUSABLE_DATA", text, text)));
    if (!warnings.isEmpty()) {
      try (FileChannel file = FileChannel.open(result.path(), StandardOpenOption.WRITE)) {
        file.truncate(file.size() - "}\n".length());
      }
      Files.writeString(
          result.path(),
          ",\"warnings\":" + new String(HttpCall.json(warnings), UTF_8) + "}\n",
          StandardOpenOption.APPEND);
    }
  }

  private static void sendRaw(Path csv, OutputStream out) throws IOException {
    var lines = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    try (CSVParser rows = CSVFormat.DEFAULT.parse(Files.newBufferedReader(csv))) {
      for (CSVRecord row : rows) {
        lines.write(
            row.stream()
                .map(
                    cell ->
                        NEEDS_QUOTES.matcher(cell).find()
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                .collect(Collectors.joining("|", "", "\n")));
      }
    }
    lines.flush();
  }

  /** A parameter that must be one of some words; by default, the first. */
  private static String choice(HttpCall call, String name, String... allowed) {
    String given =
        call.parameter(name)
            .filter(text -> !text.isEmpty())
            .orElse(allowed[0])
            .toLowerCase(Locale.ROOT);
    if (!List.of(allowed).contains(given)) {
      throw new HttpRefusal(
          400, "the parameter '" + name + "' must be one of " + String.join(", ", allowed));
    }
    return given;
  }
}
