package io.pplflink.internal.table.connector;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.config.Config;
import io.pplflink.internal.planner.Planner;
import io.pplflink.internal.planner.plan.Node;
import io.pplflink.internal.schema.Part;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.table.type.TableTypes;
import io.pplflink.internal.table.type.TableValues;
import java.nio.file.Path;
import java.util.Set;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.factories.DynamicTableSourceFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.util.TemporaryClassLoaderContext;

/** Plans the query of a {@code CREATE TABLE}, and checks its columns against the result. */
public final class PplTableFactory implements DynamicTableSourceFactory {
  private static final ConfigOption<String> CONFIG =
      ConfigOptions.key("config")
          .stringType()
          .noDefaultValue()
          .withDescription("The path of the configuration file that has the query's sources.");
  private static final ConfigOption<String> QUERY =
      ConfigOptions.key("query").stringType().noDefaultValue().withDescription("The PPL query.");

  @Override
  public String factoryIdentifier() {
    return "ppl";
  }

  @Override
  public Set<ConfigOption<?>> requiredOptions() {
    return Set.of(CONFIG, QUERY);
  }

  @Override
  public Set<ConfigOption<?>> optionalOptions() {
    return Set.of();
  }

  @Override
  public DynamicTableSource createDynamicTableSource(DynamicTableFactory.Context context) {
    FactoryUtil.TableFactoryHelper helper = FactoryUtil.createTableFactoryHelper(this, context);
    helper.validate();
    String query = helper.getOptions().get(QUERY);
    // Kafka's client finds its own classes by the thread's loader, which the SQL client leaves
    // unset.
    try (var unused = TemporaryClassLoaderContext.of(context.getClassLoader())) {
      Config config = Config.load(Path.of(helper.getOptions().get(CONFIG)));
      Node last = new Planner(config).prepare(query).last();
      ResolvedSchema schema = context.getCatalogTable().getResolvedSchema();
      DataType columns = context.getPhysicalRowDataType();
      DataType.getFields(columns).forEach(column -> check(column, last));
      String timeColumn =
          schema.getWatermarkSpecs().stream()
              .findFirst()
              .map(watermark -> watermark.getRowtimeAttribute())
              .orElse(null);
      return new PplTableSource(last, config.limits(), columns, timeColumn);
    } catch (PplException e) {
      throw new ValidationException(e.render(query), e);
    }
  }

  private static void check(DataTypes.Field column, Node result) {
    LogicalType type = column.getDataType().getLogicalType();
    boolean isRest = column.getName().equals(TableTypes.MAP_COLUMN);
    if (!TableValues.supports(type) || (isRest && !type.is(LogicalTypeRoot.MAP))) {
      throw PplException.semantic(
              "the column '" + column.getName() + "' cannot be " + type.asSummaryString())
          .withHint(isRest ? "make it a MAP with text keys, such as MAP<STRING, STRING>" : null);
    } else if (!isRest && !result.schema().mayHave(column.getName())) {
      throw PplException.semantic(
              "the query gives no field for the column '" + column.getName() + "'")
          .withHint(
              type.is(LogicalTypeRoot.MAP)
                  ? "the column for all other fields is called _MAP"
                  : Suggestions.hint(
                      column.getName(),
                      result.schema().visibleColumns().stream().map(Part.Column::name).toList()));
    }
  }
}
