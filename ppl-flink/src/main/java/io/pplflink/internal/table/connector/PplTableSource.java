package io.pplflink.internal.table.connector;

import io.pplflink.internal.datastream.QueryIds;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.runtime.Chains;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.aggregate.Retractions;
import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Projection;
import io.pplflink.internal.step.Keep;
import io.pplflink.internal.table.TimedRows;
import io.pplflink.internal.table.type.TableTypes;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.ProviderContext;
import org.apache.flink.table.connector.source.DataStreamScanProvider;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.connector.source.ScanTableSource;
import org.apache.flink.table.connector.source.abilities.SupportsSourceWatermark;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.util.TemporaryClassLoaderContext;
import org.jspecify.annotations.Nullable;

/** Adds a query to the job of a SQL statement. */
final class PplTableSource implements ScanTableSource, SupportsSourceWatermark {
  private final Node last;
  private final Limits limits;
  private final DataType columns;
  private final @Nullable String timeColumn;
  private boolean keepsWatermarks;

  /** The time column is that of the table's {@code WATERMARK} clause, if it has one. */
  PplTableSource(Node last, Limits limits, DataType columns, @Nullable String timeColumn) {
    this.last = last;
    this.limits = limits;
    this.columns = columns;
    this.timeColumn = timeColumn;
  }

  @Override
  public ChangelogMode getChangelogMode() {
    return last.flow().isChangelog() ? ChangelogMode.all() : ChangelogMode.insertOnly();
  }

  @Override
  public void applySourceWatermark() {
    keepsWatermarks = true;
  }

  @Override
  public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) {
    DataStructureConverter converter = context.createDataStructureConverter(columns);
    TypeInformation<RowData> type = context.createTypeInformation(columns);
    return new DataStreamScanProvider() {
      @Override
      public DataStream<RowData> produceDataStream(
          ProviderContext provider, StreamExecutionEnvironment env) {
        String prefix = QueryIds.next(env);
        var name = new OperatorName(prefix + "/table", "table");
        TimedRows result = result(env);
        DataStream<Row> rows;
        try (var unused = TemporaryClassLoaderContext.of(PplTableSource.class.getClassLoader())) {
          rows = result.addTo(env, prefix);
        }
        var convert =
            new ColumnFiller(
                result.plan().last().schema(),
                result.plan().layout(result.plan().last()),
                columns,
                converter);
        DataStream<Row> all =
            result.isChangelog() ? Retractions.of(name.part("retractions"), rows) : rows;
        return name.on(Chains.after(all, all.map(convert, type)));
      }

      @Override
      public boolean isBounded() {
        return last.flow().isBounded();
      }
    };
  }

  @Override
  public DynamicTableSource copy() {
    var copy = new PplTableSource(last, limits, columns, timeColumn);
    copy.keepsWatermarks = keepsWatermarks;
    return copy;
  }

  @Override
  public String asSummaryString() {
    return "PPL";
  }

  private TimedRows result(StreamExecutionEnvironment env) {
    Node needed = onlyColumns();
    if (!keepsWatermarks || timeColumn == null) {
      return TimedRows.untimed(needed, limits);
    } else if (TimedRows.windowStart(last).equals(Optional.of(timeColumn))) {
      return TimedRows.byWindow(needed, limits, env);
    } else if (last.flow().timeFields().contains(timeColumn)) {
      return TimedRows.withEventTime(needed, limits, timeColumn);
    }
    throw new ValidationException(
        "SOURCE_WATERMARK() needs the query's time field or the start of its windows, and '"
            + timeColumn
            + "' is neither");
  }

  /** So that no field is read which the table has no place for. */
  private Node onlyColumns() {
    List<String> names = DataType.getFieldNames(columns);
    if (names.contains(TableTypes.MAP_COLUMN)) {
      return last;
    }
    return new Node.Apply(
        last,
        new Keep(names.stream().map(name -> FieldRead.of(name, last.schema())).toList(), List.of()),
        Projection.of(last.schema(), names.stream().map(Glob::exactly).toList()),
        last.flow(),
        "columns of the table");
  }
}
