package io.pplflink.internal.syntax;

import io.pplflink.diagnostic.Span;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code extract field=message format=syslog output=m}.
 *
 * @param options the other options, by their names: the delimiters, and the format's own
 */
public record Extract(
    @Nullable Name field,
    @Nullable Name format,
    @Nullable Name output,
    Map<String, Name> options,
    Span span)
    implements Command {}
