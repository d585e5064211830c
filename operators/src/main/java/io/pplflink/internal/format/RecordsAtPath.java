package io.pplflink.internal.format;

import io.pplflink.internal.value.JsonOutput;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records are the elements of an array inside each JSON object. */
public record RecordsAtPath(String path) implements EnvelopeFormat {
  static final String OPTION = "records";

  static RecordFormat orElse(Options options, RecordFormat plain) {
    return options.text(OPTION).isPresent()
        ? new RecordsAtPath(options.requiredText(OPTION).strip())
        : plain;
  }

  @Override
  public void unwrap(
      Map<String, @Nullable Object> envelope, Context context, RecordParser.Output out) {
    descend(envelope, path, out);
  }

  /** As in a query, a dotted name is the key of that name, or else a path. */
  private void descend(Map<String, @Nullable Object> object, String rest, RecordParser.Output out) {
    if (object.get(rest) instanceof List<?> records) {
      records.forEach(
          element ->
              EnvelopeFormat.ifObject(element, "an element of '" + path + "'", out, out::record));
      return;
    }
    for (int dot = rest.lastIndexOf('.'); dot > 0; dot = rest.lastIndexOf('.', dot - 1)) {
      String key = rest.substring(0, dot);
      String below = rest.substring(dot + 1);
      Object inner = object.get(key);
      if (inner != null) {
        for (Object element : inner instanceof List<?> all ? all : List.of(inner)) {
          EnvelopeFormat.ifObject(
              element, "'" + key + "'", out, members -> descend(members, below, out));
        }
        return;
      }
    }
    out.malformed(
        JsonOutput.ISO.text(object), object, "there is no array of records at '" + path + "'");
  }
}
