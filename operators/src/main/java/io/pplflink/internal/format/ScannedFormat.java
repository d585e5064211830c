package io.pplflink.internal.format;

import io.pplflink.spi.RecordFormat;

/**
 * A format in which a valid JSON object is a record as it stands. The scanner reads those without
 * making their text, and the parser is given the rest.
 */
public interface ScannedFormat extends RecordFormat {}
