package io.pplflink.internal.format;

import io.pplflink.internal.value.JsonOutput;
import io.pplflink.internal.value.Values;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A format of JSON objects that each hold any number of records. */
public interface EnvelopeFormat extends RecordFormat {
  /** Gives the records of one valid object. */
  void unwrap(Map<String, @Nullable Object> envelope, Context context, RecordParser.Output out);

  @Override
  default boolean parsesJsonObjects() {
    return true;
  }

  @Override
  default RecordParser open(Context context) {
    return parser(context, (envelope, out) -> unwrap(envelope, context, out));
  }

  /** A parser that unwraps each valid object, and passes on the others as malformed. */
  static RecordParser parser(
      Context context, BiConsumer<Map<String, @Nullable Object>, RecordParser.Output> unwrap) {
    var json = new JsonRecords(context.recordDepth());
    return (text, out) -> {
      for (ParsedRecord envelope : json.parse(text.trim())) {
        if (envelope.fault() == null) {
          unwrap.accept(envelope.fields(), out);
        } else {
          out.malformed(text, Map.of(), envelope.fault());
        }
      }
    };
  }

  /** Hands on the members of a value, or reports that it is no object. */
  static void ifObject(
      @Nullable Object value,
      String what,
      RecordParser.Output out,
      Consumer<Map<String, @Nullable Object>> then) {
    Map<String, @Nullable Object> members = Values.members(value);
    if (members == null) {
      out.malformed(JsonOutput.ISO.text(value), Map.of(), what + " is not a JSON object");
    } else {
      then.accept(members);
    }
  }
}
