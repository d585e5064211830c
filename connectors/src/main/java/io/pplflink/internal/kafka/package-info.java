/** What the Kafka source and sink share: reaching the brokers. */
package io.pplflink.internal.kafka;
