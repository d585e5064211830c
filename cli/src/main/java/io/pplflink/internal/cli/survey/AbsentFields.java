package io.pplflink.internal.cli.survey;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.planner.plan.Plan;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.step.RenameMatches;
import io.pplflink.internal.step.expand.FlattenObject;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the fields that a query names and its source does not seem to have: most are misspelt. */
public final class AbsentFields {
  private AbsentFields() {}

  /** A warning for each. There are none where such a field could come from elsewhere. */
  public static List<String> warnings(String query, Plan plan, Sampler sampler) {
    List<Node> nodes = plan.nodes();
    boolean plain =
        nodes.stream().filter(Node.Scan.class::isInstance).count() == 1
            && nodes.stream().noneMatch(AbsentFields::makesKeys);
    if (!plain
        || !(nodes.get(0) instanceof Node.Scan scan)
        || !(scan.source() instanceof RowSource.Local local)) {
      return List.of();
    }
    boolean whole = Sampler.isHarmless(local);
    RowSource source = whole ? local : local.replay().orElse(null);
    if (source == null) {
      return List.of();
    }
    List<String> named =
        plan.needed(scan).names().stream()
            .filter(
                name ->
                    isWritten(name, query)
                        && !name.startsWith("_")
                        && !isDeclaredOrComputed(name, nodes))
            .toList();
    if (named.isEmpty()) {
      return List.of();
    }
    FieldSurvey survey;
    try {
      survey =
          sampler
              .read(
                  source,
                  seen ->
                      seen.records() >= Sampler.USUAL_RECORDS || seen.paths().containsAll(named))
              .survey();
    } catch (PplException e) {
      // The fault is in a record that the query itself had no need to read.
      return List.of();
    }
    if (survey.records() == 0 || survey.overflowed()) {
      return List.of();
    }
    return named.stream()
        .filter(name -> !survey.paths().contains(name))
        .map(
            name ->
                warning(name, source, survey, whole && survey.records() < Sampler.USUAL_RECORDS))
        .toList();
  }

  /** A group's key is a column from there on, but its values are still the source's. */
  private static boolean isDeclaredOrComputed(String name, List<Node> nodes) {
    return nodes.stream()
        .filter(node -> Names.candidateKeys(name).stream().anyMatch(node.schema()::isStatic))
        .findFirst()
        .filter(node -> !(node instanceof Node.Aggregate))
        .isPresent();
  }

  private static boolean makesKeys(Node node) {
    return !node.schema().opened().isEmpty()
        || (node instanceof Node.Apply apply
            && (apply.step() instanceof FlattenObject || apply.step() instanceof RenameMatches));
  }

  private static boolean isWritten(String name, String query) {
    return Pattern.compile("(?<![\\w@.])" + Pattern.quote(name) + "(?![\\w.(])")
        .matcher(query)
        .find();
  }

  private static String warning(String name, RowSource source, FieldSurvey survey, boolean sawAll) {
    List<String> near =
        Stream.concat(
                Suggestions.nearest(name, survey.paths()).stream(),
                survey.paths().stream().filter(path -> path.endsWith("." + name)))
            .distinct()
            .limit(3)
            .toList();
    return TerminalText.escape(
        (sawAll ? "no record" : "none of the first " + survey.records() + " records")
            + " of '"
            + source.name()
            + "' has the field '"
            + name
            + "'"
            + (near.isEmpty() ? "" : "; did you mean '" + String.join("' or '", near) + "'?"));
  }
}
