/** The one kind of error that ppl-flink reports: a message, the place in the query, and a hint. */
package io.pplflink.diagnostic;
