package io.pplflink.internal.cli.shell;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.survey.Sampler;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.output.text.TerminalText;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.source.RowSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Completes sources, commands, functions, and the fields that a source's first records have. */
public final class QueryCompleter implements Parser, Completer {
  private static final Pattern SOURCE =
      Pattern.compile("(?i)\\b(?:source|index)\\s*=\\s*([\\w.-]*)");
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_@$][\\p{L}\\p{N}_@$.]*");

  private final Map<String, RowSource> sources;
  private final Sampler sampler;
  private final Map<String, Set<String>> fields = new HashMap<>();

  public QueryCompleter(Map<String, RowSource> sources, Sampler sampler) {
    this.sources = sources;
    this.sampler = sampler;
  }

  /** A line that ends in a pipe goes on in the next. */
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && line.stripTrailing().endsWith("|")) {
      throw new EOFError(-1, -1, "a command is missing", "");
    }
    int start = cursor;
    while (start > 0
        && (Character.isLetterOrDigit(line.charAt(start - 1))
            || "_@$.`".indexOf(line.charAt(start - 1)) >= 0)) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, cursor));
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.wordCursor());
    for (String choice : choices(before, line.word().isEmpty())) {
      candidates.add(new Candidate(choice, choice, null, null, null, null, false));
    }
  }

  /** What can follow the text. Functions are many, so they need a first letter. */
  public List<String> choices(String before, boolean nothingTyped) {
    String text = before.stripTrailing();
    if (text.isEmpty() || text.endsWith("[")) {
      return List.of("source=");
    } else if (text.endsWith("|")) {
      return QueryParser.commands();
    }
    List<MatchResult> named = SOURCE.matcher(text).results().toList();
    if (named.stream()
        .anyMatch(source -> source.group(1).isEmpty() && source.end() == text.length())) {
      return List.copyOf(sources.keySet());
    }
    return Stream.concat(
            named.stream()
                .flatMap(source -> fields.computeIfAbsent(source.group(1), this::survey).stream())
                .map(QueryCompleter::quoted),
            nothingTyped
                ? Stream.empty()
                : Functions.builtIn().names().stream().map(name -> name + "("))
        .distinct()
        .toList();
  }

  private Set<String> survey(String name) {
    RowSource source = sources.get(name);
    if (source == null || (source instanceof RowSource.Local && !Sampler.isHarmless(source))) {
      return Set.of();
    }
    try {
      return sampler
          .read(source, survey -> survey.records() >= Sampler.USUAL_RECORDS)
          .survey()
          .paths();
    } catch (PplException e) {
      // Running the query will tell what is wrong with its source.
      return Set.of();
    }
  }

  private static String quoted(String name) {
    return PLAIN_NAME.matcher(name).matches()
        ? name
        : "`" + TerminalText.escape(name).replace("`", "``") + "`";
  }

  /** The name that ends at the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
