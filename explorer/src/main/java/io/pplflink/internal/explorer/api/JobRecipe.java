package io.pplflink.internal.explorer.api;

import io.pplflink.internal.config.Config;
import io.pplflink.internal.config.SinkSettings;
import io.pplflink.internal.kafka.source.TopicSource;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Flow;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How to run a query as a job. It never quotes the configuration, which may hold secrets.
 *
 * @param file the configuration file that {@code yaml} goes into
 * @param exists whether the explorer was started with that file
 * @param yaml empty if the job needs no more configuration
 */
record JobRecipe(String file, boolean exists, String yaml, String command, List<String> notes) {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  /** For the whole of each source, which {@code sourceArguments} give to {@code ppl run}. */
  static JobRecipe of(String query, Config config, List<String> sourceArguments) {
    Node result = new Planner(config).plan(query);
    Flow flow = result.flow();
    List<String> notes = new ArrayList<>();
    List<String> words = new ArrayList<>(List.of("ppl", "run"));
    words.addAll(sourceArguments);
    int named = sourceArguments.indexOf("--config");
    String file = named < 0 ? "job.yaml" : sourceArguments.get(named + 1);
    String sink = "result";
    for (int i = 2; config.sinks().containsKey(sink); i++) {
      sink = "result" + i;
    }
    String yaml = "";
    if (flow.isChangelog()) {
      sink = SinkSettings.TERMINAL;
      notes.add(
          "The rows of this query keep changing, so they go to the terminal. To write files, put a window before the aggregate, as in: window 1m | stats count().");
    } else {
      boolean needsWindow = !flow.isBounded() && flow.windows() == null;
      yaml =
          "sinks:\n  %s:\n    path: out/%s\n    format: jsonl\n%s"
              .formatted(sink, sink, needsWindow ? "    window: 1m\n" : "");
      if (named < 0) {
        words.addAll(List.of("--config", file));
      }
    }
    words.addAll(List.of("--sink", sink));
    if (!flow.isBounded()) {
      words.addAll(List.of("--checkpoint-dir", "state/" + sink));
      notes.add("Ctrl-C stops the job with a savepoint, and the same command goes on from there.");
    }
    notes.add(
        "The job reads the whole of each source as it is configured, not this page's time range or latest messages.");
    if (new Plan(result, false, config.limits())
        .nodes().stream().anyMatch(JobRecipe::commitsOffsets)) {
      notes.add(
          "The job commits offsets for its source's group_id. If another job has that group, give this one its own.");
    }
    String command =
        words.stream().map(JobRecipe::quoted).collect(Collectors.joining(" "))
            + " \\\n    "
            + quoted(query.strip());
    return new JobRecipe(file, named >= 0, yaml, command, notes);
  }

  private static boolean commitsOffsets(Node node) {
    return node instanceof Node.Scan scan
        && scan.source() instanceof TopicSource topic
        && topic.topics().brokers().commitsOffsets();
  }

  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
