package io.pplflink.internal.step.extract;

import io.pplflink.internal.format.AutoFormat;
import io.pplflink.internal.format.ParsedRecord;
import io.pplflink.internal.format.ParsedRecords;
import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** As {@code log}, but pairs are also taken from text that has neither a stamp nor a level. */
public record GuessedFormat(StampRules rules) implements RecordFormat {
  @Override
  public RecordParser open(Context context) {
    RecordParser lines = new AutoFormat(true, rules).openStateless(context);
    var inside = new MessageFields(context);
    return (text, out) -> {
      for (ParsedRecord record :
          ParsedRecords.of(() -> text, parsed -> lines.parse(text, parsed))) {
        if (record.fields().size() == 1
            && record.fields().get(LogFields.RAW) instanceof String plain) {
          Map<String, @Nullable Object> fields = new LinkedHashMap<>();
          inside.add(plain, 0, fields);
          out.record(fields);
        } else {
          record.giveTo(out, text);
        }
      }
    };
  }
}
