package example;

import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads lines such as {@code [2026-03-01T10:00:05Z] [ERROR] timed out}. */
public final class BracketedFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "bracketed";
  }

  @Override
  public Set<String> options() {
    return Set.of("names");
  }

  @Override
  public String description() {
    return "Values in square brackets, which `names` names, and then a `message`.";
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            "[10:00] [ERROR] timed out",
            "{\"ts\":\"10:00\",\"level\":\"ERROR\",\"message\":\"timed out\"}"));
  }

  @Override
  public RecordFormat create(Options options) {
    List<String> given = options.texts("names");
    List<String> names = given.isEmpty() ? List.of("ts", "level") : given;
    return context -> (line, out) -> parse(line, names, out);
  }

  private static void parse(String line, List<String> names, RecordParser.Output out) {
    Map<String, Object> fields = new LinkedHashMap<>();
    String rest = line;
    for (String name : names) {
      int end = rest.startsWith("[") ? rest.indexOf(']') : -1;
      if (end < 0) {
        break;
      }
      fields.put(name, rest.substring(1, end));
      rest = rest.substring(end + 1).stripLeading();
    }
    if (fields.isEmpty()) {
      out.malformed(line, fields, "it does not start with a value in brackets");
    } else {
      fields.put("message", rest);
      out.record(fields);
    }
  }
}
