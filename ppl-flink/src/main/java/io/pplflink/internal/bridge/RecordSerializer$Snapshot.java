package io.pplflink.internal.bridge;

import io.pplflink.internal.datastream.RecordSerializer;

/** The name that savepoints of 0.1.0 have for {@link RecordSerializer.Snapshot}. */
public final class RecordSerializer$Snapshot extends RecordSerializer.Snapshot {}
