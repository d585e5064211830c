/** Joins a query to the Table API, and holds what the SQL functions share. */
package io.pplflink.internal.table;
