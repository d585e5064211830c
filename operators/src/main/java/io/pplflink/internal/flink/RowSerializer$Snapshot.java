package io.pplflink.internal.flink;

import io.pplflink.internal.runtime.serializer.RowSerializer;

/** The name that savepoints of 0.1.0 have for {@link RowSerializer.Snapshot}. */
public final class RowSerializer$Snapshot extends RowSerializer.Snapshot {}
