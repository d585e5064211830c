package io.pplflink.internal.cli.fields;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.cli.console.Streams;
import io.pplflink.internal.cli.option.FlinkOptions;
import io.pplflink.internal.cli.option.OutputOptions;
import io.pplflink.internal.cli.option.SourceOptions;
import io.pplflink.internal.cli.survey.FieldSurvey;
import io.pplflink.internal.cli.survey.Sampler;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.execution.EmbeddedCluster;
import io.pplflink.internal.output.column.ColumnExpansion;
import io.pplflink.internal.output.text.TableWriter;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fields",
    description = "List a source's fields, with their types, coverage and a few values.",
    footer = {"  ppl fields -s logs=app.jsonl", "  ppl fields -c ppl.yaml prod"})
public final class FieldsCommand implements Callable<Integer> {
  private static final Schema COLUMNS =
      Schema.of(
          List.of(
              Part.Column.computed("field", BasicType.STRING),
              Part.Column.computed("types", BasicType.STRING),
              Part.Column.computed("coverage", BasicType.DOUBLE),
              Part.Column.computed("examples", new ArrayType(BasicType.STRING))));

  @Parameters(
      arity = "0..1",
      paramLabel = "SOURCE",
      description = "Its name; not needed if there is only one.")
  private @Nullable String name;

  @Option(
      names = "--records",
      paramLabel = "N",
      description = "How many records to look at (default: ${DEFAULT-VALUE}).")
  private long records = Sampler.USUAL_RECORDS;

  @Mixin private final SourceOptions sources = new SourceOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Mixin private final FlinkOptions flink = new FlinkOptions();
  private final Streams streams;

  public FieldsCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (records < 1) {
      throw PplException.semantic("--records must be 1 or more");
    }
    Config config = sources.load(flink);
    RowSource source = choose(config.sources());
    source.verify();
    try (var cluster = new EmbeddedCluster(flink.configuration())) {
      Sampler.Sample sample =
          new Sampler(cluster, config).read(source, survey -> survey.records() >= records);
      FieldSurvey survey = sample.survey();
      print(survey);
      streams
          .err()
          .println(
              "Coverage is the percentage of "
                  + (survey.records() < records ? "" : "the first ")
                  + survey.records()
                  + " records.");
      if (survey.overflowed()) {
        streams.warn("there are more fields than limits.columns lets a survey keep");
      }
      streams.warnOf(sample.errors());
    }
    return 0;
  }

  private RowSource choose(Map<String, RowSource> known) {
    if (name == null && known.size() == 1) {
      return known.values().iterator().next();
    }
    RowSource source = name == null ? null : known.get(name);
    if (source == null) {
      throw PplException.semantic(
              name == null ? "name one source" : "there is no source '" + name + "'")
          .withHint(
              known.isEmpty()
                  ? "give one with --source NAME=PATH"
                  : Suggestions.hint(name == null ? "" : name, known.keySet()));
    }
    return source;
  }

  private void print(FieldSurvey survey) throws IOException {
    Layout layout = Layout.of(COLUMNS, Requirement.ALL);
    Writer out = streams.out();
    try (var table =
        new TableWriter(
            new ColumnExpansion(COLUMNS, layout, Integer.MAX_VALUE, false),
            output.style(streams.width()),
            out)) {
      for (FieldSurvey.Field field : survey.fields()) {
        Row row = layout.newRow();
        layout.put(row, "field", field.path());
        layout.put(row, "types", String.join(", ", field.types()));
        layout.put(row, "coverage", field.coverage());
        layout.put(row, "examples", field.examples());
        table.accept(row);
      }
      table.finish();
    }
    out.flush();
  }
}
