package io.pplflink.internal.table.format;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.format.SourceFormat;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.table.type.TableTypes;
import io.pplflink.internal.table.type.TableValues;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Set;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.Projection;
import org.apache.flink.table.connector.format.DecodingFormat;
import org.apache.flink.table.connector.format.EncodingFormat;
import org.apache.flink.table.connector.format.ProjectableDecodingFormat;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.DeserializationFormatFactory;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.factories.SerializationFormatFactory;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;

/** Serves {@code 'format' = 'ppl-json'}. */
public final class PplJsonFormatFactory
    implements DeserializationFormatFactory, SerializationFormatFactory {
  private static final ConfigOption<Policy> ON_MALFORMED =
      ConfigOptions.key("on-malformed")
          .enumType(Policy.class)
          .defaultValue(Policy.KEEP)
          .withDescription("Whether a malformed record is kept, with _raw and _error, or fails.");
  private static final ConfigOption<String> TIME_ZONE =
      ConfigOptions.key("time-zone")
          .stringType()
          .defaultValue("UTC")
          .withDescription("The zone of a time that has no offset.");
  private static final ConfigOption<MemorySize> RECORD_BYTES =
      ConfigOptions.key("record-bytes")
          .memoryType()
          .defaultValue(new MemorySize(Limits.DEFAULT.recordBytes()))
          .withDescription("The size past which a record is malformed.");

  /** A table has nowhere to send dead letters. */
  private enum Policy {
    KEEP,
    FAIL
  }

  @Override
  public String factoryIdentifier() {
    return "ppl-json";
  }

  @Override
  public Set<ConfigOption<?>> requiredOptions() {
    return Set.of();
  }

  @Override
  public Set<ConfigOption<?>> optionalOptions() {
    return Set.of(ON_MALFORMED, TIME_ZONE, RECORD_BYTES);
  }

  @Override
  public DecodingFormat<DeserializationSchema<RowData>> createDecodingFormat(
      DynamicTableFactory.Context context, ReadableConfig options) {
    FactoryUtil.validateFactoryOptions(this, options);
    OnMalformed policy =
        options.get(ON_MALFORMED) == Policy.FAIL ? OnMalformed.FAIL : OnMalformed.KEEP;
    int recordBytes = (int) Math.min(options.get(RECORD_BYTES).getBytes(), Integer.MAX_VALUE);
    return new Decoding(
        RecordSettings.DEFAULT
            .withFormat(SourceFormat.JSON)
            .withOnMalformed(policy)
            .withTime(null, zone(options.get(TIME_ZONE))),
        Limits.DEFAULT.withRecordBytes(recordBytes));
  }

  @Override
  public EncodingFormat<SerializationSchema<RowData>> createEncodingFormat(
      DynamicTableFactory.Context context, ReadableConfig options) {
    FactoryUtil.validateFactoryOptions(this, options);
    return new Encoding();
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name).normalized();
    } catch (DateTimeException e) {
      throw new ValidationException("ppl-json.time-zone: there is no zone '" + name + "'");
    }
  }

  private static void checkColumns(DataType table) {
    for (DataTypes.Field column : DataType.getFields(table)) {
      LogicalType type = column.getDataType().getLogicalType();
      if (column.getName().equals(TableTypes.MAP_COLUMN)
          && !type.getChildren().equals(TableTypes.MAP.getLogicalType().getChildren())) {
        throw new ValidationException("ppl-json needs the column _MAP to be " + TableTypes.MAP);
      } else if (!TableValues.supports(type)) {
        throw new ValidationException(
            "ppl-json does not support the type %s of the column '%s'"
                .formatted(type.asSummaryString(), column.getName()));
      }
    }
  }

  private record Decoding(RecordSettings settings, Limits limits)
      implements ProjectableDecodingFormat<DeserializationSchema<RowData>> {
    @Override
    public DeserializationSchema<RowData> createRuntimeDecoder(
        DynamicTableSource.Context context, DataType table, int[][] projection) {
      checkColumns(table);
      DataType produced = Projection.of(projection).project(table);
      return new PplJsonDeserializer(
          settings,
          limits,
          table,
          DataType.getFieldNames(produced),
          context.createDataStructureConverter(produced),
          context.createTypeInformation(produced));
    }

    @Override
    public ChangelogMode getChangelogMode() {
      return ChangelogMode.insertOnly();
    }
  }

  private record Encoding() implements EncodingFormat<SerializationSchema<RowData>> {
    @Override
    public SerializationSchema<RowData> createRuntimeEncoder(
        DynamicTableSink.Context context, DataType table) {
      checkColumns(table);
      return new PplJsonSerializer(
          DataType.getFieldNames(table), context.createDataStructureConverter(table));
    }

    @Override
    public ChangelogMode getChangelogMode() {
      return ChangelogMode.insertOnly();
    }
  }
}
