package example;

import io.pplflink.spi.Options;
import io.pplflink.spi.ResultRow;
import io.pplflink.spi.SinkFactory;
import java.nio.file.Path;
import java.util.Set;
import org.apache.flink.api.connector.sink2.Sink;

/** The sink {@code sentences: {folder: notes, text: "{service} had {n} errors"}}. */
public final class SentenceSinkFactory implements SinkFactory {
  @Override
  public String identifier() {
    return "sentences";
  }

  @Override
  public Set<String> options() {
    return Set.of("folder", "text");
  }

  @Override
  public Sink<ResultRow> create(Options options) {
    Path folder = options.path("folder").orElseThrow(() -> options.error("folder", "is required"));
    return new SentenceSink(folder.toAbsolutePath().toString(), options.requiredText("text"));
  }
}
