package io.pplflink.spi;

import java.util.List;
import java.util.Map;
import org.apache.flink.annotation.PublicEvolving;

/**
 * A way in which records are written, which {@code format:}, {@code --format} and {@code extract}
 * can name. List the class in {@code META-INF/services/io.pplflink.spi.FormatFactory}.
 *
 * <pre>{@code
 * public RecordFormat create(Options options) {
 *   return context -> (line, out) -> out.record(Map.of("words", List.of(line.split(" "))));
 * }
 * }</pre>
 */
@PublicEvolving
public interface FormatFactory extends Factory {
  /**
   * Describes the format.
   *
   * @return a few sentences of Markdown: what a record is, and which fields it gives
   */
  String description();

  /**
   * Shows the format.
   *
   * @return inputs with the rows that they give
   */
  List<Example> examples();

  /**
   * Makes the format, once for each source that names it.
   *
   * @param options the source's settings, of which {@link #options} are this format's; none are set
   *     if the format was {@linkplain #recognises recognised}
   * @return the format, which is sent to the tasks
   */
  RecordFormat create(Options options);

  /**
   * Lets {@code format: auto} choose this format for a line that is neither a JSON object nor
   * logfmt. A format with a header recognises the header's first line, and is then given the lines
   * that follow it. This is called for many lines, and from several threads.
   *
   * @param line a line, with no colour codes
   * @return true only if its shape is unmistakable
   */
  default boolean recognises(String line) {
    return false;
  }

  /**
   * Some input and its rows.
   *
   * @param options the format's options
   * @param input lines of text
   * @param rows a line of JSON for each row; {@code _raw} may be left out
   */
  record Example(Map<String, String> options, String input, String rows) {
    /**
     * Makes an example with no options.
     *
     * @param input lines of text
     * @param rows a line of JSON for each row
     */
    public Example(String input, String rows) {
      this(Map.of(), input, rows);
    }
  }
}
