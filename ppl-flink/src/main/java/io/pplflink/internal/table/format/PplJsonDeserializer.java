package io.pplflink.internal.table.format;

import static java.util.Objects.requireNonNull;

import io.pplflink.internal.format.RecordSettings;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.runtime.metrics.JobErrorReporter;
import io.pplflink.internal.table.TableDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.table.connector.RuntimeConverter;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Reads messages for a {@code ppl-json} table. */
final class PplJsonDeserializer implements DeserializationSchema<RowData> {
  private static final long serialVersionUID = 1;

  private final RecordSettings settings;
  private final Limits limits;
  private final DataType table;
  private final List<String> produced;
  private final DynamicTableSource.DataStructureConverter converter;
  private final TypeInformation<RowData> producedType;
  private transient @Nullable TableDecoder decoder;

  PplJsonDeserializer(
      RecordSettings settings,
      Limits limits,
      DataType table,
      List<String> produced,
      DynamicTableSource.DataStructureConverter converter,
      TypeInformation<RowData> producedType) {
    this.settings = settings;
    this.limits = limits;
    this.table = table;
    this.produced = List.copyOf(produced);
    this.converter = converter;
    this.producedType = producedType;
  }

  @Override
  public void open(DeserializationSchema.InitializationContext context) {
    // Asking the filesystem connector's context for its class loader throws.
    converter.open(RuntimeConverter.Context.create(getClass().getClassLoader()));
    decoder =
        new TableDecoder(
            settings, limits, table, produced, new JobErrorReporter(context.getMetricGroup()));
  }

  @Override
  public void deserialize(byte @Nullable [] message, Collector<RowData> out) {
    if (message != null) {
      requireNonNull(decoder)
          .decode(message, row -> out.collect((RowData) converter.toInternal(row)));
    }
  }

  @Override
  public @Nullable RowData deserialize(byte @Nullable [] message) throws IOException {
    List<RowData> rows = new ArrayList<>();
    deserialize(
        message,
        new Collector<>() {
          @Override
          public void collect(RowData row) {
            rows.add(row);
          }

          @Override
          public void close() {}
        });
    if (rows.size() > 1) {
      throw new IOException(
          "this connector takes one record a message, and one has " + rows.size());
    }
    return rows.isEmpty() ? null : rows.get(0);
  }

  @Override
  public boolean isEndOfStream(RowData next) {
    return false;
  }

  @Override
  public TypeInformation<RowData> getProducedType() {
    return producedType;
  }
}
