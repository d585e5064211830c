package io.pplflink.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.table.LinePipeline;
import io.pplflink.internal.table.type.TableShape;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.annotation.PublicEvolving;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.InputTypeStrategies;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * Runs row-wise PPL commands on each line, which is parsed once.
 *
 * <pre>{@code
 * SELECT t.* FROM lines, LATERAL TABLE(ppl(line, 'where status >= 500 | fields service, status')) t
 * }</pre>
 *
 * <p>The columns are those of the commands' result. One whose type only the data can tell is a
 * {@code VARIANT}, and the fields that a pattern matches are in a last column, {@code _MAP}.
 */
@PublicEvolving
public final class PplTableFunction extends TableFunction<Row> {
  private static final long serialVersionUID = 1;

  private transient @Nullable ErrorReporter errors;
  private transient @Nullable Consumer<byte[]> pipeline;

  @Override
  public TypeInference getTypeInference(DataTypeFactory types) {
    return TypeInference.newBuilder()
        .inputTypeStrategy(
            InputTypeStrategies.sequence(
                List.of("line", "commands"),
                List.of(
                    InputTypeStrategies.or(
                        InputTypeStrategies.logical(LogicalTypeFamily.CHARACTER_STRING),
                        InputTypeStrategies.logical(LogicalTypeFamily.BINARY_STRING)),
                    InputTypeStrategies.and(
                        InputTypeStrategies.logical(LogicalTypeFamily.CHARACTER_STRING),
                        InputTypeStrategies.LITERAL))))
        .outputTypeStrategy(
            call -> call.getArgumentValue(1, String.class).map(PplTableFunction::resultType))
        .build();
  }

  @Override
  public void open(FunctionContext context) {
    errors = new JobErrorReporter(context.getMetricGroup());
  }

  /** Collects the rows that a line of text gives. */
  public void eval(@Nullable String line, String commands) {
    eval(line == null ? null : line.getBytes(UTF_8), commands);
  }

  /** Collects the rows that a line of UTF-8 gives. */
  public void eval(byte @Nullable [] line, String commands) {
    if (pipeline == null) {
      // The commands are a literal, and each call in a query has its own instance.
      var planned = new LinePipeline(commands);
      TableShape shape = planned.shape();
      pipeline = planned.open(requireNonNull(errors), row -> collect(shape.convert(row)));
    }
    if (line != null) {
      pipeline.accept(line);
    }
  }

  private static DataType resultType(String commands) {
    try {
      return new LinePipeline(commands).shape().rowType();
    } catch (PplException e) {
      throw new ValidationException("ppl() cannot run these commands\n" + e.render(commands));
    }
  }
}
