package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.AddtotalsCommandContext;
import io.pplflink.internal.grammar.PplParser.ConvertCommandContext;
import io.pplflink.internal.grammar.PplParser.FieldformatCommandContext;
import io.pplflink.internal.grammar.PplParser.ForeachCommandContext;
import io.pplflink.internal.grammar.PplParser.FormattingContext;
import io.pplflink.internal.grammar.PplParser.MakeresultsCommandContext;
import io.pplflink.internal.grammar.PplParser.NomvCommandContext;
import io.pplflink.internal.grammar.PplParser.ParseCommandContext;
import io.pplflink.internal.grammar.PplParser.PatternsCommandContext;
import io.pplflink.internal.grammar.PplParser.RegexCommandContext;
import io.pplflink.internal.grammar.PplParser.RexCommandContext;
import io.pplflink.internal.syntax.AddTotals;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Convert;
import io.pplflink.internal.syntax.Eval;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.MakeResults;
import io.pplflink.internal.syntax.NoMultivalue;
import io.pplflink.internal.syntax.Parse;
import io.pplflink.internal.syntax.Patterns;
import io.pplflink.internal.syntax.Rex;
import io.pplflink.internal.syntax.Where;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the commands of {@code FieldCommands.g4} that work on text. */
final class FieldCommandReader {
  /** What {@code max_match=0} stands for in OpenSearch. */
  private static final int MANY_MATCHES = 10;

  private static final int SAMPLES = 10;
  private static final int BATCH = 100_000;
  private static final int VARIABLE_COUNT = 5;

  private final CommandReader reader;
  private final QueryText text;

  private enum RexMode {
    EXTRACT,
    SED
  }

  private enum PatternMethod {
    SIMPLE_PATTERN,
    BRAIN
  }

  private enum PatternMode {
    LABEL,
    AGGREGATION
  }

  FieldCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(
        ParseCommandContext.class,
        parse ->
            new Parse(
                text.name(parse.identifier()),
                text.string(parse.STRING().getSymbol()),
                QueryText.keyword(parse.kind).equals("grok"),
                text.span(parse)));
    reader.on(RexCommandContext.class, this::rex);
    reader.on(RegexCommandContext.class, this::regex);
    reader.on(PatternsCommandContext.class, this::patterns);
    reader.on(ConvertCommandContext.class, this::convert);
    reader.on(
        FieldformatCommandContext.class,
        format ->
            new Eval(
                format.formatting().stream().map(this::formatting).toList(), text.span(format)));
    reader.on(
        NomvCommandContext.class,
        nomv -> new NoMultivalue(text.name(nomv.identifier()), text.span(nomv)));
    reader.on(ForeachCommandContext.class, new ForEachReader(reader)::read);
    reader.on(AddtotalsCommandContext.class, this::addTotals);
    reader.on(MakeresultsCommandContext.class, this::makeResults);
  }

  private Command rex(RexCommandContext rex) {
    var options =
        new CommandOptions(text, rex.option(), "field", "mode", "max_match", "offset_field");
    Name field = options.get("field");
    if (field == null) {
      throw PplException.syntax(text.span(rex.getStart()), "rex needs a field to read")
          .withHint("add field=message");
    }
    boolean sed = options.choice("mode", RexMode.EXTRACT) == RexMode.SED;
    if (sed) {
      options.refuse("with mode=sed", "max_match", "offset_field");
    }
    long matches = options.count("max_match", 1);
    Name offsets = options.get("offset_field");
    return new Rex(
        field,
        text.string(rex.STRING().getSymbol()),
        sed,
        matches == 0 ? MANY_MATCHES : (int) Math.min(matches, Integer.MAX_VALUE),
        offsets == null ? null : offsets.text(),
        text.span(rex));
  }

  private Command regex(RegexCommandContext regex) {
    Name pattern = text.string(regex.STRING().getSymbol());
    var found =
        new Expression.Call(
            "regexp_match",
            List.of(
                text.name(regex.identifier()),
                new Expression.Literal(pattern.text(), pattern.span())),
            text.span(regex));
    return new Where(
        ExpressionReader.unless(
            regex.operator.getText().equals("=") ? null : regex.operator, found),
        text.span(regex));
  }

  private Command patterns(PatternsCommandContext patterns) {
    var options =
        new CommandOptions(
            text,
            patterns.option(),
            "method",
            "mode",
            "max_sample_count",
            "show_numbered_token",
            "new_field",
            "pattern",
            "buffer_limit",
            "variable_count_threshold",
            "frequency_threshold_percentage");
    Span span = text.span(patterns);
    Patterns.Finding method;
    if (options.choice("method", PatternMethod.SIMPLE_PATTERN) == PatternMethod.BRAIN) {
      options.refuse("with method=brain", "pattern");
      method =
          new Patterns.Learned(
              options.count("buffer_limit", BATCH),
              options.count("variable_count_threshold", VARIABLE_COUNT),
              share(options.get("frequency_threshold_percentage")));
    } else {
      method =
          new Patterns.Simple(
              Objects.requireNonNullElse(options.get("pattern"), new Name("[a-zA-Z0-9]+", span)));
    }
    boolean aggregates = options.choice("mode", PatternMode.LABEL) == PatternMode.AGGREGATION;
    return new Patterns(
        text.name(patterns.identifier()),
        patterns.term().stream().map(reader::term).toList(),
        method,
        options.text("new_field", "patterns_field"),
        aggregates ? options.count("max_sample_count", SAMPLES) : null,
        options.flag("show_numbered_token", false),
        span);
  }

  private static double share(@Nullable Name written) {
    if (written != null && !written.text().matches("0(\\.\\d*)?|\\.\\d+|1(\\.0*)?")) {
      throw PplException.syntax(
          written.span(), "expected a share from 0 to 1, not '" + written.text() + "'");
    }
    return written == null ? 0.3 : Double.parseDouble(written.text());
  }

  private Command convert(ConvertCommandContext convert) {
    List<Convert.Item> items =
        convert.conversion().stream()
            .map(
                item ->
                    new Convert.Item(
                        CommandOptions.choice(
                            text.name(item.function), Convert.Conversion.class, "conversion"),
                        text.name(item.word()),
                        item.alias == null ? null : text.name(item.alias)))
            .toList();
    return new Convert(
        items,
        new CommandOptions(text, convert.option(), "timeformat").get("timeformat"),
        text.span(convert));
  }

  private Assignment formatting(FormattingContext formatting) {
    List<Expression> parts = formatting.expression().stream().map(reader::expression).toList();
    return new Assignment(
        text.name(formatting.identifier()),
        parts.size() == 1
            ? parts.get(0)
            : new Expression.Call("concat", parts, text.span(formatting)));
  }

  private Command addTotals(AddtotalsCommandContext totals) {
    boolean onlyColumns = QueryText.keyword(totals.getStart()).equals("addcoltotals");
    var options =
        onlyColumns
            ? new CommandOptions(text, totals.option(), "label", "labelfield")
            : new CommandOptions(
                text, totals.option(), "label", "labelfield", "row", "col", "fieldname");
    Name labelField = options.get("labelfield");
    return new AddTotals(
        totals.text().stream().map(text::name).toList(),
        options.flag("row", !onlyColumns) ? options.text("fieldname", "Total") : null,
        options.flag("col", onlyColumns),
        labelField == null ? null : labelField.text(),
        options.text("label", "Total"),
        text.span(totals));
  }

  private Command makeResults(MakeresultsCommandContext make) {
    var options = new CommandOptions(text, make.option(), "count", "format", "data");
    if ((options.get("format") == null) != (options.get("data") == null)) {
      throw PplException.syntax(text.span(make), "format and data go together")
          .withHint("as in: makeresults format=json data='[{\"a\": 1}]'");
    }
    long count = options.text("count", "").matches("-\\d+") ? 0 : options.count("count", 1);
    return new MakeResults(
        count,
        options.get("data"),
        options.choice("format", MakeResults.Format.JSON),
        text.span(make));
  }
}
