package io.pplflink.internal.file.sink;

import io.pplflink.internal.discovery.Factories;
import io.pplflink.internal.options.Section;
import io.pplflink.internal.output.Compression;
import io.pplflink.internal.output.FileFormat;
import io.pplflink.internal.output.FileFormatFactory;
import io.pplflink.internal.output.text.OutputStyle;
import io.pplflink.internal.output.text.ResultFormat;
import io.pplflink.internal.output.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats of a folder sink: the text formats, and those of other artifacts. */
final class FileFormats {
  private static final String PARQUET = "parquet";

  private FileFormats() {}

  static FileFormat read(Section sink) {
    Compression compression = sink.choice("compression", Compression.class).orElse(null);
    String name = sink.text("format").orElse("jsonl").strip().toLowerCase(Locale.ROOT);
    List<String> known = new ArrayList<>();
    for (ResultFormat format : ResultFormat.values()) {
      if (format.toString().equals(name)) {
        return new TextFormat(
            new OutputStyle(format, OutputStyle.ANY_WIDTH, sink.flag("raw_csv").orElse(false)),
            compression == null ? Compression.NONE : compression);
      }
      known.add(format.toString());
    }
    Factories<FileFormatFactory> others = Factories.of("file format", FileFormatFactory.class);
    Optional<FileFormatFactory> factory = others.find(name);
    if (factory.isPresent()) {
      return factory.get().create(compression);
    }
    known.addAll(others.identifiers());
    if (name.equals(PARQUET)) {
      throw sink.error("format", "Parquet is not on the class path")
          .withHint("add the artifact io.pplflink:ppl-flink-parquet");
    }
    throw sink.error("format", "expected one of " + String.join(", ", known));
  }
}
