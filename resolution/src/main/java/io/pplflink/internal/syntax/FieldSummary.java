package io.pplflink.internal.syntax;

import io.pplflink.diagnostic.Span;
import java.util.List;

/**
 * {@code fieldsummary}: a row for each field.
 *
 * @param included the names and patterns of the fields to summarize
 */
public record FieldSummary(List<String> included, Span span) implements Command {}
