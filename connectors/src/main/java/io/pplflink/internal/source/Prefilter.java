package io.pplflink.internal.source;

import io.pplflink.internal.expression.Relation;
import io.pplflink.internal.expression.SourcePredicate;
import io.pplflink.internal.format.PaddedLine;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.json.LineSearch;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.step.Stage;
import io.pplflink.internal.value.SoughtText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rules out a line of JSON, unread, where its bytes lack a text that a stage's first filters need.
 * For one thread.
 *
 * <p>Only a line that looks whole is ruled out, and some of those are read all the same. Once one
 * of them proves malformed, every line is read, so that a writer of broken JSON is noticed.
 */
public final class Prefilter {
  /** What the tests give for a record that must be read. */
  public static final int READ = LineSearch.PERHAPS;

  /** Every word that the {@code _error} of a line that looks whole can hold, but for numbers. */
  private static final String WORDS_OF_ERRORS =
      "invalid json at byte expected a value key in double quotes closing quote bracket or the end"
          + " is cut short digit an escape after backslash four hexadecimal digits record_depth"
          + " nested more than deep rows_per_record it holds records not object";

  private static final int MOST_TEXTS = 4;
  private static final int FIRST_CHECKED = 1000;
  private static final int LINES_PER_TRIAL = 1 << 10;
  private static final int LINES_BETWEEN_TRIALS = 1 << 15;

  /** A line that passes holds one of these. */
  private final SoughtText[] texts;

  private final int recordBytes;
  private final PaddedLine padded = new PaddedLine();
  private int toCheck = FIRST_CHECKED;
  private boolean checking;
  private int tested;
  private int ruledOut;
  private long linesUntilTrial;

  private Prefilter(List<SoughtText> texts, int recordBytes) {
    this.texts = texts.toArray(SoughtText[]::new);
    this.recordBytes = recordBytes;
  }

  /**
   * Null if the filters need no such text, or if every record must be checked.
   *
   * @param added the fields of a row that are not in its record's bytes
   */
  public static @Nullable Prefilter of(RecordSettings settings, Stage stage, Set<String> added) {
    // A declared type is checked in every record, and can give a value another spelling.
    if (settings.onMalformed() != OnMalformed.KEEP || !settings.fields().isEmpty()) {
      return null;
    }
    List<SoughtText> texts = neededBy(stage.entryTest(), added);
    return texts.isEmpty() ? null : new Prefilter(texts, stage.limits().recordBytes());
  }

  /**
   * The index of the line's break if it is ruled out, or else {@link #READ}.
   *
   * @param bytes as for {@link LineSearch#endWithout}
   */
  public int testLine(byte[] bytes, int from, RecordDecoder decoder) {
    return pays() ? test(bytes, from, decoder) : READ;
  }

  /** Whether a message is one line, and is ruled out. */
  public boolean rulesOut(byte[] message, RecordDecoder decoder) {
    byte[] line = pays() ? padded.of(message) : null;
    return line != null && PaddedLine.endsMessage(test(line, 0, decoder), message);
  }

  /** Wraps where a decoder reports malformed records, which the prefilter must hear of. */
  public static ErrorReporter watching(@Nullable Prefilter prefilter, ErrorReporter malformed) {
    return prefilter == null
        ? malformed
        : (kind, description) -> {
          if (prefilter.checking) {
            prefilter.linesUntilTrial = Long.MAX_VALUE;
          }
          malformed.report(kind, description);
        };
  }

  /** While most lines hold the text, to search them first costs more than it saves. */
  private boolean pays() {
    checking = false;
    if (linesUntilTrial > 0) {
      linesUntilTrial--;
      return false;
    } else if (++tested == LINES_PER_TRIAL) {
      linesUntilTrial = 3 * ruledOut < texts.length * tested / 2 ? LINES_BETWEEN_TRIALS : 0;
      tested = 0;
      ruledOut = 0;
      toCheck = Math.max(toCheck, 1);
    }
    return true;
  }

  private int test(byte[] bytes, int from, RecordDecoder decoder) {
    int end = decoder.readsAsJson(bytes, from) ? from : READ;
    for (int i = 0; i < texts.length && end != READ; i++) {
      end = LineSearch.endWithout(texts[i], bytes, from);
    }
    if (end == READ || bytes[end - 1] != '}' || end - from > recordBytes) {
      return READ;
    }
    ruledOut++;
    if (toCheck > 0) {
      toCheck--;
      checking = true;
      return READ;
    }
    return end;
  }

  /** Texts of which a record must hold one to pass; none if there are no such. */
  private static List<SoughtText> neededBy(SourcePredicate test, Set<String> added) {
    if (test instanceof SourcePredicate.All all) {
      return all.parts().stream()
          .map(part -> neededBy(part, added))
          .max(Comparator.comparingInt(Prefilter::selectivity))
          .orElse(List.of());
    } else if (test instanceof SourcePredicate.Any any) {
      List<SoughtText> texts = new ArrayList<>();
      for (SourcePredicate part : any.parts()) {
        List<SoughtText> more = neededBy(part, added);
        texts.addAll(more);
        if (more.isEmpty() || texts.size() > MOST_TEXTS) {
          return List.of();
        }
      }
      return texts;
    } else if (test instanceof SourcePredicate.HasText search) {
      return neededIn(search.field(), search.part(), added);
    }
    return test instanceof SourcePredicate.Compare compare
            && compare.relation() == Relation.EQUAL
            && compare.constant() instanceof String text
        ? neededIn(compare.field(), text, added)
        : List.of();
  }

  private static List<SoughtText> neededIn(@Nullable String field, String part, Set<String> added) {
    SoughtText text = SoughtText.longestIn(part.toLowerCase(Locale.ROOT));
    if (text == null || text.mayBeInNumber()) {
      return List.of();
    }
    boolean mayBeAdded =
        field == null
            ? !added.isEmpty() || text.isIn(WORDS_OF_ERRORS)
            : field.equals(RecordDecoder.ERROR) || added.contains(field.split("[.\\[{]", -1)[0]);
    return mayBeAdded ? List.of() : List.of(text);
  }

  /** A guess: the longer the shortest text, the fewer lines hold one. */
  private static int selectivity(List<SoughtText> texts) {
    return texts.stream().mapToInt(SoughtText::length).min().orElse(0);
  }
}
