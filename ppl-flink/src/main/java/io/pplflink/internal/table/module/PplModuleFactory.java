package io.pplflink.internal.table.module;

import io.pplflink.internal.unstable.FlinkRelease;
import io.pplflink.sql.MapAppendFunction;
import io.pplflink.sql.MapMergeFunction;
import io.pplflink.sql.MapRemoveFunction;
import io.pplflink.sql.MapSelectFunction;
import io.pplflink.sql.MvAppendFunction;
import io.pplflink.sql.NestedFunction;
import io.pplflink.sql.PplTableFunction;
import io.pplflink.sql.SpathExtractFunction;
import io.pplflink.sql.SpathFunction;
import io.pplflink.sql.VariantBigintFunction;
import io.pplflink.sql.VariantBooleanFunction;
import io.pplflink.sql.VariantDoubleFunction;
import io.pplflink.sql.VariantStringFunction;
import io.pplflink.sql.VariantTimestampFunction;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.factories.ModuleFactory;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.module.Module;

/** Serves {@code LOAD MODULE ppl}. */
public final class PplModuleFactory implements ModuleFactory {
  /** In a class of their own, since most cannot even be loaded where Flink has no VARIANT. */
  private static final class VariantFunctions {
    static final Map<String, Supplier<FunctionDefinition>> ALL =
        Map.ofEntries(
            Map.entry("ppl", PplTableFunction::new),
            Map.entry("spath", SpathFunction::new),
            Map.entry("spath_extract", SpathExtractFunction::new),
            Map.entry("nested", NestedFunction::new),
            Map.entry("mvappend", MvAppendFunction::new),
            Map.entry("map_merge", MapMergeFunction::new),
            Map.entry("map_append", MapAppendFunction::new),
            Map.entry("map_select", MapSelectFunction::new),
            Map.entry("map_remove", MapRemoveFunction::new),
            Map.entry("variant_string", VariantStringFunction::new),
            Map.entry("variant_bigint", VariantBigintFunction::new),
            Map.entry("variant_double", VariantDoubleFunction::new),
            Map.entry("variant_boolean", VariantBooleanFunction::new),
            Map.entry("variant_timestamp", VariantTimestampFunction::new));
  }

  @Override
  public String factoryIdentifier() {
    return "ppl";
  }

  @Override
  public Set<ConfigOption<?>> requiredOptions() {
    return Set.of();
  }

  @Override
  public Set<ConfigOption<?>> optionalOptions() {
    return Set.of();
  }

  @Override
  public Module createModule(ModuleFactory.Context context) {
    FactoryUtil.createModuleFactoryHelper(this, context).validate();
    return new PplModule();
  }

  private static final class PplModule implements Module {
    @Override
    public Set<String> listFunctions() {
      return FlinkRelease.HAS_VARIANT ? VariantFunctions.ALL.keySet() : Set.of("ppl");
    }

    @Override
    public Optional<FunctionDefinition> getFunctionDefinition(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      return FlinkRelease.HAS_VARIANT
          ? Optional.ofNullable(VariantFunctions.ALL.get(lower)).map(Supplier::get)
          : lower.equals("ppl") ? Optional.of(new PplTableFunction()) : Optional.empty();
    }
  }
}
