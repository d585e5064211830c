package io.pplflink.internal.step.extract;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.ParserContext;
import io.pplflink.internal.format.RecordDecoder;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.step.Step;
import io.pplflink.internal.step.expand.Copies;
import io.pplflink.internal.value.JsonOutput;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field's text in a format, and puts the fields that it gives into the row. Text with
 * several records gives a row for each.
 *
 * @param inputCandidates the first of these that is not null is the input
 * @param keyPrefix what is put before every key: nothing, or as in {@code m.}
 * @param policy for a record that would give too many rows
 */
public record ExtractFields(
    List<Expr> inputCandidates,
    String keyPrefix,
    SourceFormat format,
    ZoneId zone,
    OnMalformed policy)
    implements Step {
  /** These describe the source's own record. */
  private static final Set<String> NOT_EXTRACTED =
      Set.of(RecordDecoder.RAW, RecordDecoder.PREFIX, RecordDecoder.ERROR);

  public ExtractFields {
    inputCandidates = List.copyOf(inputCandidates);
  }

  @Override
  public Requirement needs(Requirement after) {
    return after.plus(Expr.needs(inputCandidates));
  }

  @Override
  public RowSink compile(Requirement after, RowContext context, RowSink next) {
    List<Evaluator> candidates =
        inputCandidates.stream().map(input -> input.compile(context)).toList();
    var parser = new ValueParser(format.format(), ParserContext.of(zone, context.limits()));
    var copies = new Copies(context, policy, next);
    return row -> {
      Object input = null;
      for (int i = 0; input == null && i < candidates.size(); i++) {
        input = candidates.get(i).evaluate(row);
      }
      List<ParsedRecord> records =
          input == null
              ? List.of()
              : parser.parse(input instanceof String text ? text : JsonOutput.ISO.text(input));
      if (input != null && records.stream().anyMatch(record -> record.fault() != null)) {
        context.errors().failedConversion("extract", format.identifier(), input);
      }
      if (records.size() > 1) {
        copies.forEach(
            row,
            new ArrayList<@Nullable Object>(records),
            (copy, record) -> put((ParsedRecord) requireNonNull(record), copy, context.layout()));
      } else {
        records.forEach(record -> put(record, row, context.layout()));
        next.accept(row);
      }
    };
  }

  private void put(ParsedRecord record, Row row, Layout layout) {
    record
        .fields()
        .forEach(
            (key, value) -> {
              if (!NOT_EXTRACTED.contains(key) && !Names.isHidden(key)) {
                layout.put(
                    row,
                    keyPrefix + key,
                    value instanceof UntypedText untyped ? untyped.value() : value);
              }
            });
  }
}
