package io.pplflink.internal.step.pattern;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns the templates of log lines, after Yu, He, Chen and Wu, "Brain: Log Parsing with
 * Bidirectional Parallel Tree" (2023). The words that one logging statement prints are equally
 * frequent at their positions, so the largest set of such words in a line says which statement
 * printed it. The other words are then judged among that statement's lines.
 *
 * @param variableCount how many different words at a position make it a variable
 * @param frequencyShare the share of a line's most frequent word that its statement's words must
 *     reach
 */
public record Brain(long variableCount, double frequencyShare) implements Serializable {
  /** The template of each line. */
  public List<String> templates(List<String> lines) {
    List<String[]> words = lines.stream().map(Masks::words).toList();
    String[] templates = new String[lines.size()];
    for (List<Integer> sameLength :
        groups(IntStream.range(0, lines.size()).boxed().toList(), i -> words.get(i).length)) {
      List<Map<String, Integer>> frequencies = frequencies(sameLength, words);
      for (List<Integer> statement : groups(sameLength, i -> root(words.get(i), frequencies))) {
        Root root = root(words.get(statement.get(0)), frequencies);
        List<Map<String, Integer>> own = frequencies(statement, words);
        statement.forEach(i -> templates[i] = template(words.get(i), root, frequencies, own));
      }
    }
    return List.of(templates);
  }

  /** The words, by position, that a line's statement prints; null at the other positions. */
  private record Root(int frequency, List<@Nullable String> words) {}

  private Root root(String[] line, List<Map<String, Integer>> frequencies) {
    var sizes = new TreeMap<Integer, Integer>();
    for (int at = 0; at < line.length; at++) {
      sizes.merge(count(frequencies, at, line), 1, Integer::sum);
    }
    // A word that no other line has says nothing about the statement.
    double least = Math.min(sizes.lastKey(), Math.max(2, sizes.lastKey() * frequencyShare));
    int frequency =
        sizes.entrySet().stream()
            .filter(size -> size.getKey() >= least)
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElseThrow()
            .getKey();
    return new Root(
        frequency,
        IntStream.range(0, line.length)
            .mapToObj(at -> count(frequencies, at, line) == frequency ? line[at] : null)
            .toList());
  }

  private String template(
      String[] line, Root root, List<Map<String, Integer>> all, List<Map<String, Integer>> own) {
    var template = new StringJoiner(" ");
    for (int at = 0; at < line.length; at++) {
      int choices = own.get(at).size();
      boolean variable;
      if (count(all, at, line) > root.frequency()) {
        // Other statements print this word too; it is constant only if this one always does.
        variable = choices > 1;
      } else {
        variable =
            choices >= Math.max(2, variableCount)
                || (choices > 1 && count(own, at, line) == 1 && Masks.isIdentifier(line[at]));
      }
      template.add(variable ? Templates.VARIABLE : line[at]);
    }
    return template.toString();
  }

  private static int count(List<Map<String, Integer>> frequencies, int at, String[] line) {
    return frequencies.get(at).getOrDefault(line[at], 0);
  }

  /** For each position of these lines, which are equally long, how often each word is there. */
  private static List<Map<String, Integer>> frequencies(List<Integer> lines, List<String[]> words) {
    List<Map<String, Integer>> frequencies = new ArrayList<>();
    for (int at = 0; at < words.get(lines.get(0)).length; at++) {
      Map<String, Integer> counts = new HashMap<>();
      for (int line : lines) {
        counts.merge(words.get(line)[at], 1, Integer::sum);
      }
      frequencies.add(counts);
    }
    return frequencies;
  }

  private static Collection<List<Integer>> groups(
      List<Integer> lines, Function<Integer, Object> key) {
    return lines.stream().collect(Collectors.groupingBy(key)).values();
  }
}
