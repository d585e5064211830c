package io.pplflink.internal.syntax;

import io.pplflink.diagnostic.Span;
import io.pplflink.internal.syntax.Expression.Name;
import java.util.List;

/**
 * {@code drift}: the changes in the shape of the rows from window to window.
 *
 * @param producers the fields that tell producers apart, each of which has a shape of its own
 * @param absent after how many windows without a field it is gone
 */
public record Drift(List<Name> producers, long absent, Span span) implements Command {}
