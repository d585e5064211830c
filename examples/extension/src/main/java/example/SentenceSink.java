package example;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.pplflink.spi.RefusingSink;
import io.pplflink.spi.ResultRow;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** Appends a line for each row to a file of its task, at least once. */
record SentenceSink(String folder, String text) implements RefusingSink {
  private static final Pattern FIELD = Pattern.compile("\\{([^}]+)}");

  @Override
  public SinkWriter<ResultRow> createWriter(WriterInitContext context, Refusals refusals)
      throws IOException {
    String name = "task-" + context.getTaskInfo().getIndexOfThisSubtask() + ".txt";
    Path file = Files.createDirectories(Path.of(folder)).resolve(name);
    return new Sentences(Files.newBufferedWriter(file, CREATE, APPEND), text, refusals);
  }

  private record Sentences(Writer out, String text, Refusals refusals)
      implements SinkWriter<ResultRow> {
    @Override
    public void write(ResultRow row, Context context) throws IOException {
      Map<String, Object> fields = row.fields();
      Optional<String> absent =
          FIELD
              .matcher(text)
              .results()
              .map(field -> field.group(1))
              .filter(name -> fields.get(name) == null)
              .findFirst();
      if (absent.isPresent()) {
        refusals.report(row.json(), "it has no " + absent.get());
        return;
      }
      String sentence =
          FIELD
              .matcher(text)
              .replaceAll(field -> Matcher.quoteReplacement(fields.get(field.group(1)).toString()));
      out.write(sentence.replaceAll("\\R", " ") + "\n");
    }

    /** Flink calls this before each checkpoint, so no row that one covers is left in the buffer. */
    @Override
    public void flush(boolean endOfInput) throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
