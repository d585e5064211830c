package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import io.pplflink.internal.grammar.PplParser.EvalCommandContext;
import io.pplflink.internal.grammar.PplParser.ExpandCommandContext;
import io.pplflink.internal.grammar.PplParser.ExtractCommandContext;
import io.pplflink.internal.grammar.PplParser.FieldItemContext;
import io.pplflink.internal.grammar.PplParser.FieldsCommandContext;
import io.pplflink.internal.grammar.PplParser.FillingContext;
import io.pplflink.internal.grammar.PplParser.FillnullCommandContext;
import io.pplflink.internal.grammar.PplParser.FlattenCommandContext;
import io.pplflink.internal.grammar.PplParser.OptionContext;
import io.pplflink.internal.grammar.PplParser.RenameCommandContext;
import io.pplflink.internal.grammar.PplParser.ReplaceCommandContext;
import io.pplflink.internal.grammar.PplParser.SpathArgumentContext;
import io.pplflink.internal.grammar.PplParser.SpathCommandContext;
import io.pplflink.internal.grammar.PplParser.WhereCommandContext;
import io.pplflink.internal.syntax.Assignment;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Eval;
import io.pplflink.internal.syntax.Expand;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Extract;
import io.pplflink.internal.syntax.Fields;
import io.pplflink.internal.syntax.FillNull;
import io.pplflink.internal.syntax.Flatten;
import io.pplflink.internal.syntax.Mapping;
import io.pplflink.internal.syntax.Rename;
import io.pplflink.internal.syntax.Replace;
import io.pplflink.internal.syntax.Spath;
import io.pplflink.internal.syntax.Where;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the commands of {@code RowCommands.g4}. */
final class RowCommandReader {
  private final CommandReader reader;
  private final QueryText text;

  RowCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(
        WhereCommandContext.class,
        where -> new Where(reader.expression(where.expression()), text.span(where)));
    reader.on(
        EvalCommandContext.class,
        eval ->
            new Eval(eval.assignment().stream().map(reader::assignment).toList(), text.span(eval)));
    reader.on(FieldsCommandContext.class, this::fields);
    reader.on(RenameCommandContext.class, this::rename);
    reader.on(SpathCommandContext.class, this::spath);
    reader.on(ExtractCommandContext.class, this::extract);
    reader.on(FillnullCommandContext.class, this::fillNull);
    reader.on(ReplaceCommandContext.class, this::replace);
    reader.on(
        FlattenCommandContext.class,
        flatten ->
            new Flatten(
                text.name(flatten.identifier()),
                text.names(flatten.nameList()),
                text.span(flatten)));
    reader.on(ExpandCommandContext.class, this::expand);
  }

  private Command fields(FieldsCommandContext fields) {
    boolean remove = fields.sign != null && fields.sign.getText().equals("-");
    return new Fields(
        remove, fields.fieldItem().stream().map(this::item).toList(), text.span(fields));
  }

  private Fields.Item item(FieldItemContext item) {
    if (item.word() != null) {
      return new Fields.Listed(text.name(item.word()));
    }
    String column =
        item.alias == null ? text.written(text.span(item)) : text.name(item.alias).text();
    return new Fields.Nested(
        text.name(item.field), item.path == null ? null : text.name(item.path), column);
  }

  private Command rename(RenameCommandContext rename) {
    return new Rename(
        rename.renaming().stream()
            .map(pair -> new Mapping(text.name(pair.word(0)), text.name(pair.word(1))))
            .toList(),
        text.span(rename));
  }

  private Command spath(SpathCommandContext spath) {
    List<OptionContext> named =
        spath.spathArgument().stream()
            .map(SpathArgumentContext::option)
            .filter(Objects::nonNull)
            .toList();
    var options = new CommandOptions(text, named, "input", "output", "path");
    Name path = options.get("path");
    for (SpathArgumentContext argument : spath.spathArgument()) {
      if (argument.text() != null && path != null) {
        throw PplException.syntax(text.span(argument), "spath takes one path");
      }
      path = argument.text() == null ? path : text.name(argument.text());
    }
    return new Spath(options.get("input"), options.get("output"), path, text.span(spath));
  }

  /** Which options there are depends on the format, so the planner checks them. */
  private Command extract(ExtractCommandContext extract) {
    String[] keys =
        extract.option().stream()
            .map(option -> text.name(option.identifier()).text().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    var given = new CommandOptions(text, extract.option(), keys);
    Map<String, Name> others = new LinkedHashMap<>();
    Stream.of(keys).forEach(key -> others.put(key, Objects.requireNonNull(given.get(key))));
    return new Extract(
        others.remove("field"),
        others.remove("format"),
        others.remove("output"),
        others,
        text.span(extract));
  }

  private Command fillNull(FillnullCommandContext fill) {
    Span span = text.span(fill);
    FillingContext filling = fill.filling();
    if (filling == null) {
      return new FillNull(List.of(), new Expression.Literal(0L, span), span);
    } else if (filling.expression() == null) {
      return new FillNull(
          filling.assignment().stream().map(reader::assignment).toList(), null, span);
    }
    Expression value = reader.expression(filling.expression());
    List<Assignment> named =
        text.names(filling.nameList()).stream().map(name -> new Assignment(name, value)).toList();
    return new FillNull(named, named.isEmpty() ? value : null, span);
  }

  private Command replace(ReplaceCommandContext replace) {
    List<Mapping> pairs =
        replace.replacement().stream()
            .map(pair -> new Mapping(text.string(pair.getStart()), text.string(pair.getStop())))
            .toList();
    return new Replace(pairs, text.names(replace.nameList()), text.span(replace));
  }

  private Command expand(ExpandCommandContext expand) {
    List<Name> names = expand.identifier().stream().map(text::name).toList();
    long limit = new CommandOptions(text, expand.option(), "limit").count("limit", 0);
    return new Expand(
        names.get(0),
        names.get(names.size() - 1),
        limit,
        QueryText.keyword(expand.getStart()).equals("expand"),
        text.span(expand));
  }
}
