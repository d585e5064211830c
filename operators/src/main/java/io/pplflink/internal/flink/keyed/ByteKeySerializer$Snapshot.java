package io.pplflink.internal.flink.keyed;

import io.pplflink.internal.runtime.serializer.ByteKeySerializer;

/** The name that savepoints of 0.1.0 have for {@link ByteKeySerializer.Snapshot}. */
public final class ByteKeySerializer$Snapshot extends ByteKeySerializer.Snapshot {}
