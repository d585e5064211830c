package io.pplflink.internal.format;

import io.pplflink.internal.format.logfmt.Logfmt;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses a format for each line. */
final class AutoParser implements RecordParser {
  private final AutoFormat mode;
  private final JsonRecords json;
  private final RecordFormat.Context context;
  private final Map<FormatFactory, RecordParser> opened = new HashMap<>();
  private @Nullable List<FormatFactory> factories;

  AutoParser(AutoFormat mode, RecordFormat.Context context, boolean stateful) {
    this.mode = mode;
    this.context = context;
    json = new JsonRecords(context.recordDepth());
  }

  @Override
  public void parse(String text, Output out) {
    Map<String, @Nullable Object> pairs = Logfmt.allPairs(text);
    if (pairs != null && mode == AutoFormat.STRUCTURED) {
      out.record(pairs);
      return;
    }
    factories = factories == null ? Formats.all() : factories;
    for (FormatFactory factory : factories) {
      if (factory.recognises(text)) {
        opened
            .computeIfAbsent(factory, unused -> factory.create(GivenOptions.NONE).open(context))
            .parse(text, out);
        return;
      }
    }
    if (mode == AutoFormat.TEXT) {
      out.record(Map.of(LogFields.RAW, text));
    } else {
      json.parse(text, out);
    }
  }
}
