/** The Kafka sink: rows as messages, and the producer that sends them. */
package io.pplflink.internal.kafka.sink;
