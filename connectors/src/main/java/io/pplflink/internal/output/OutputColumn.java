package io.pplflink.internal.output;

import io.pplflink.internal.schema.Type;
import java.util.Set;

/**
 * A column of a table.
 *
 * @param type the one that the plan gives it, or else that its values share; {@code ANY} if none
 * @param kinds those of its values other than null, in the whole table
 */
public record OutputColumn(String name, Type type, Set<CellKind> kinds) {}
