package io.pplflink.internal.table;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.datastream.HostSource;
import io.pplflink.internal.datastream.StreamSettings;
import io.pplflink.internal.datastream.StreamSource;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.table.type.TableRecord;
import io.pplflink.internal.table.type.TableTypes;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ObjectIdentifier;
import org.apache.flink.table.expressions.Expression;
import org.jspecify.annotations.Nullable;

/** The rows of a user's own table. Flink sees which columns and rows a query needs of it. */
public final class TableSource implements HostSource {
  private final String name;
  private final StreamExecutionEnvironment env;
  private final StreamTableEnvironment tables;
  private final Supplier<Table> lookUp;
  private final Section section;
  private final boolean declaresFields;
  private TypeCatalog types = TypeCatalog.EMPTY;
  private @Nullable Table table;

  /** A source whose table is not looked up until a query names it. */
  public TableSource(
      String name,
      StreamExecutionEnvironment env,
      StreamTableEnvironment tables,
      Supplier<Table> lookUp,
      Section section) {
    this.name = name;
    this.env = env;
    this.tables = tables;
    this.lookUp = lookUp;
    this.section = section;
    declaresFields = !StreamSettings.read(section, Map.of(), false).records().fields().isEmpty();
  }

  /** With a source for each table of the current database whose name is free. */
  public static Config addAll(
      StreamExecutionEnvironment env, StreamTableEnvironment tables, Config config) {
    Map<String, RowSource> sources = new LinkedHashMap<>(config.sources());
    for (String name : tables.listTables()) {
      String path =
          ObjectIdentifier.of(tables.getCurrentCatalog(), tables.getCurrentDatabase(), name)
              .asSerializableString();
      sources.putIfAbsent(
          name,
          new TableSource(name, env, tables, () -> tables.from(path), Section.of(name, Map.of())));
    }
    return new Config(sources, config.sinks(), config.limits(), config.types(), config.top());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String describe() {
    return "the table '" + name + "'";
  }

  @Override
  public Schema schema() {
    Schema open = settings().records().using(types).schema();
    return columns().stream().anyMatch(TableSource::isMap) ? open : Schema.of(open.columns());
  }

  @Override
  public RowSource using(TypeCatalog catalog) {
    var typed = new TableSource(name, env, tables, this::table, section);
    typed.types = catalog;
    return typed;
  }

  @Override
  public List<String> timeFields() {
    return settings().records().timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return settings().records().zone();
  }

  @Override
  public boolean isBounded() {
    return settings().bounded();
  }

  @Override
  public StreamExecutionEnvironment environment() {
    return env;
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment job, ReadRequest reading) {
    StreamSettings settings = settings();
    Requirement needed = reading.needed().plus(Requirement.of(timeFields().toArray(String[]::new)));
    List<String> wanted =
        columns().stream()
            .filter(column -> isMap(column) || needed.touches(column.getName()))
            .map(Column::getName)
            .toList();
    List<String> names = wanted.isEmpty() ? List.of(columns().get(0).getName()) : wanted;
    DataStream<org.apache.flink.types.Row> rows;
    try {
      rows =
          tables.toDataStream(
              narrowed(settings, reading)
                  .select(names.stream().map(Expressions::$).toArray(Expression[]::new)));
    } catch (TableException e) {
      throw PplException.semantic(
          describe() + " cannot be read as rows that are only added: " + e.getMessage());
    }
    return new StreamSource<>(name, rows, row -> TableRecord.fields(row, names), settings, types)
        .read(job, reading);
  }

  private Table narrowed(StreamSettings settings, ReadRequest reading) {
    // Every record counts where records make the watermarks, or can fail a declared type.
    boolean needsAll = (!settings.bounded() && !settings.upstreamTime()) || declaresFields;
    return needsAll
        ? table()
        : new NativeFilter(table().getResolvedSchema(), settings.records().zone())
            .narrow(table(), reading.stage().entryTest());
  }

  private StreamSettings settings() {
    Map<String, Type> declared = new LinkedHashMap<>();
    columns().stream()
        .filter(column -> !isMap(column))
        .forEach(
            column ->
                declared.put(
                    column.getName(), TableTypes.type(column.getDataType().getLogicalType())));
    StreamSettings given =
        StreamSettings.read(
            section,
            declared,
            tables.getConfig().get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH);
    return table().getResolvedSchema().getWatermarkSpecs().stream()
        .filter(time -> given.records().timeField() == null)
        .findFirst()
        .map(
            time ->
                new StreamSettings(
                    given.records().withTime(time.getRowtimeAttribute(), given.records().zone()),
                    given.bounded(),
                    true,
                    given.progress()))
        .orElse(given);
  }

  private List<Column> columns() {
    return table().getResolvedSchema().getColumns();
  }

  private synchronized Table table() {
    if (table == null) {
      table = lookUp.get();
    }
    return table;
  }

  private static boolean isMap(Column column) {
    return column.getName().equals(TableTypes.MAP_COLUMN);
  }
}
