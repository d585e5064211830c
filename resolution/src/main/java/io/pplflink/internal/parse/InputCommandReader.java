package io.pplflink.internal.parse;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.grammar.PplParser.AppendCommandContext;
import io.pplflink.internal.grammar.PplParser.AppendcolCommandContext;
import io.pplflink.internal.grammar.PplParser.AppendpipeCommandContext;
import io.pplflink.internal.grammar.PplParser.JoinCommandContext;
import io.pplflink.internal.grammar.PplParser.JoinTargetContext;
import io.pplflink.internal.grammar.PplParser.JoinTypeContext;
import io.pplflink.internal.grammar.PplParser.LookupCommandContext;
import io.pplflink.internal.grammar.PplParser.MappingContext;
import io.pplflink.internal.grammar.PplParser.MappingsContext;
import io.pplflink.internal.grammar.PplParser.MultisearchCommandContext;
import io.pplflink.internal.grammar.PplParser.UnionCommandContext;
import io.pplflink.internal.syntax.Append;
import io.pplflink.internal.syntax.AppendColumns;
import io.pplflink.internal.syntax.AppendPipe;
import io.pplflink.internal.syntax.Command;
import io.pplflink.internal.syntax.Dataset;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Join;
import io.pplflink.internal.syntax.Lookup;
import io.pplflink.internal.syntax.Mapping;
import io.pplflink.internal.syntax.Union;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the commands of {@code InputCommands.g4}. */
final class InputCommandReader {
  private final CommandReader reader;
  private final QueryText text;

  InputCommandReader(CommandReader reader) {
    this.reader = reader;
    text = reader.text();
  }

  void register() {
    reader.on(JoinCommandContext.class, this::join);
    reader.on(LookupCommandContext.class, this::lookup);
    reader.on(
        AppendCommandContext.class,
        append -> new Append(reader.subsearch(append.subsearch()), text.span(append)));
    reader.on(
        AppendpipeCommandContext.class,
        append -> new AppendPipe(reader.subsearch(append.subsearch()), text.span(append)));
    reader.on(AppendcolCommandContext.class, this::appendColumns);
    reader.on(MultisearchCommandContext.class, this::multisearch);
    reader.on(UnionCommandContext.class, this::union);
  }

  private Command join(JoinCommandContext join) {
    var options =
        new CommandOptions(
            text, join.option(), "type", "left", "right", "overwrite", "max", "within");
    JoinTargetContext target = join.joinTarget();
    List<Name> names = target.sourceName().stream().map(text::name).toList();
    Dataset right;
    if (target.dataset() != null) {
      right = reader.dataset(target.dataset());
    } else if (target.subsearch() == null && names.isEmpty()) {
      throw PplException.syntax(text.span(join), "join needs a source or a subsearch to join with");
    } else {
      String alias = target.identifier() == null ? null : text.name(target.identifier()).text();
      int keys = target.subsearch() == null ? names.size() - 1 : names.size();
      right =
          new Dataset(
              names.subList(keys, names.size()),
              target.subsearch() == null ? null : reader.subsearch(target.subsearch()),
              alias,
              text.span(target));
      names = names.subList(0, keys);
    }
    return new Join(
        kind(join.joinType(), options.get("type")),
        options.get("left") == null ? null : options.text("left", ""),
        options.get("right") == null ? null : options.text("right", ""),
        target.expression() == null ? null : reader.expression(target.expression()),
        names,
        right,
        options.get("overwrite") == null ? null : options.flag("overwrite", true),
        options.count("max", 0),
        options.get("within"),
        text.span(join));
  }

  private Join.Kind kind(@Nullable JoinTypeContext prefix, @Nullable Name option) {
    Join.Kind before =
        prefix == null
            ? null
            : kind(
                new Name(
                    QueryText.keyword(prefix.getStop()).equals("outer")
                        ? prefix.getStart().getText()
                        : prefix.getStop().getText(),
                    text.span(prefix)));
    if (option == null) {
      return before == null ? Join.Kind.INNER : before;
    } else if (before != null && before != kind(option)) {
      throw PplException.semantic(option.span(), "this join is given two different types");
    }
    return kind(option);
  }

  private static Join.Kind kind(Name word) {
    return word.text().equalsIgnoreCase("outer")
        ? Join.Kind.LEFT
        : CommandOptions.choice(word, Join.Kind.class, "type of join");
  }

  private Command lookup(LookupCommandContext lookup) {
    Name table = text.name(lookup.sourceName());
    return new Lookup(
        new Dataset(List.of(table), null, null, table.span()),
        mappings(lookup.mappings(0)),
        lookup.how == null ? List.of() : mappings(lookup.mappings(1)),
        lookup.how != null && QueryText.keyword(lookup.how).equals("append"),
        text.span(lookup));
  }

  private List<Mapping> mappings(MappingsContext list) {
    return list.mapping().stream()
        .map(MappingContext::identifier)
        .map(names -> new Mapping(text.name(names.get(0)), text.name(names.get(names.size() - 1))))
        .toList();
  }

  private Command appendColumns(AppendcolCommandContext append) {
    boolean override =
        new CommandOptions(text, append.option(), "override").flag("override", false);
    return new AppendColumns(reader.subsearch(append.subsearch()), override, text.span(append));
  }

  private Command multisearch(MultisearchCommandContext multisearch) {
    List<Dataset> searches =
        multisearch.subsearch().stream()
            .map(
                search -> new Dataset(List.of(), reader.subsearch(search), null, text.span(search)))
            .toList();
    return new Union(searches, true, 0, text.span(multisearch));
  }

  private Command union(UnionCommandContext union) {
    long limit = new CommandOptions(text, union.option(), "maxout").count("maxout", 0);
    return new Union(
        union.dataset().stream().map(reader::dataset).toList(), false, limit, text.span(union));
  }
}
