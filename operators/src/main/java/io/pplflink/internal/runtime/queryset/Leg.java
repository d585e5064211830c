package io.pplflink.internal.runtime.queryset;

import io.pplflink.internal.row.Layout;
import io.pplflink.internal.step.Stage;
import java.io.Serializable;

/** The row-wise steps of one query from a shuffle to the next, for rows in the input layout. */
public record Leg(Layout input, Stage stage, Exit exit) implements Serializable {}
