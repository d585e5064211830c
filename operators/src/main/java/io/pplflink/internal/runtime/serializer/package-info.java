/** Flink's types and versioned serializers for rows and keys. */
package io.pplflink.internal.runtime.serializer;
