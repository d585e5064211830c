package io.pplflink.internal.format;

import io.pplflink.internal.format.log.StampRules;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.io.Serializable;

/** The format of a source, with the name that it was given by. */
public record SourceFormat(String identifier, RecordFormat format) implements Serializable {
  public static final SourceFormat AUTO =
      new SourceFormat("auto", new AutoFormat(false, StampRules.DEFAULT));
  public static final SourceFormat JSON = new SourceFormat("json", JsonFormat.OBJECTS);

  public static SourceFormat of(FormatFactory factory, Options options) {
    return new SourceFormat(factory.identifier(), factory.create(options));
  }

  public boolean is(String name) {
    return identifier.equals(name);
  }

  /** Whether the input decides how it is read. */
  public boolean isAuto() {
    return format instanceof AutoFormat auto && !auto.keepsText();
  }
}
