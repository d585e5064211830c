/** Class names that savepoints of 0.1.0 hold. They must stay. */
package io.pplflink.internal.flink.keyed;
