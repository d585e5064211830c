/** {@code 'connector' = 'ppl'}: a whole pipeline as a table of Flink SQL. */
package io.pplflink.internal.table.connector;
