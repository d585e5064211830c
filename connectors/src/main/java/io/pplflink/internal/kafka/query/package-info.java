/** The compacted topic that holds a job's live queries. */
package io.pplflink.internal.kafka.query;
