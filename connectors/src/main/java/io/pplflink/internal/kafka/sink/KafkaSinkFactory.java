package io.pplflink.internal.kafka.sink;

import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.window.WindowLayout;
import io.pplflink.internal.sink.Destination;
import io.pplflink.internal.sink.DestinationFactory;
import java.util.Set;

/** The kind of sink that has the key {@code kafka}. */
public final class KafkaSinkFactory implements DestinationFactory {
  @Override
  public String identifier() {
    return "kafka";
  }

  @Override
  public Set<String> options() {
    return Set.of("format", "layout", "compression");
  }

  @Override
  public Destination create(String name, Section sink) {
    if (sink.has("compression")) {
      throw sink.error("compression", "Kafka's producer compresses the messages")
          .withHint("set compression.type under kafka.properties");
    }
    return KafkaDestination.read(
        name, sink, sink.choice("layout", WindowLayout.class).orElse(WindowLayout.FILE));
  }
}
