package io.pplflink.internal.cli.option;

import io.pplflink.internal.config.SinkSettings.DynamicTypes;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The options that say how results are printed. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FORMAT",
      description = "table (the default), csv, jsonl, json or jdbc.")
  private ResultFormat format = ResultFormat.TABLE;

  @Option(
      names = "--dynamic-types",
      paramLabel = "keep|string",
      description = "With string, the values of undeclared fields are printed as text.")
  private DynamicTypes dynamicTypes = DynamicTypes.KEEP;

  @Option(
      names = "--raw-csv",
      description = "In CSV, keep text that a spreadsheet would run as a formula.")
  private boolean rawCsv;

  /** See {@link PlainArguments}. */
  public boolean take(String option, String value) {
    boolean isOutput = option.equals("-o") || option.equals("--output");
    format = isOutput ? ResultFormat.valueOf(value.toUpperCase(Locale.ROOT)) : format;
    return isOutput;
  }

  public OutputStyle style(int width) {
    return new OutputStyle(format, width, rawCsv);
  }

  public boolean dynamicAsText() {
    return dynamicTypes == DynamicTypes.STRING;
  }
}
