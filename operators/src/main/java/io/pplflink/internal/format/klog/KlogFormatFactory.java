package io.pplflink.internal.format.klog;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The format {@code klog}. */
public final class KlogFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "klog";
  }

  @Override
  public Set<String> options() {
    return StampRules.OPTIONS;
  }

  @Override
  public String description() {
    return """
        What Kubernetes and glog write. `level` is `INFO`, `WARNING`, `ERROR` or `FATAL`, and [pairs and JSON in the
        message](#fields-inside-a-message) are fields. `auto` recognises it.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            Map.of("year", "2026"),
            """
            E0301 10:00:02.000001     812 sync.go:77] "Probe failed" pod="shop/pay-2" attempt=3
            """,
            """
            {"@timestamp":"2026-03-01T10:00:02.000001Z","level":"ERROR","thread":812,"caller":"sync.go:77","message":"Probe failed","pod":"shop/pay-2","attempt":3}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    // The month always comes first.
    var rules = new StampRules(StampRules.of(options).year(), false);
    return context -> new KlogParser(rules, context);
  }

  @Override
  public boolean recognises(String line) {
    return KlogParser.recognises(line);
  }
}
