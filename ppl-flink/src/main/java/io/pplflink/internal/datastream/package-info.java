/** Joins a query to a user's own job: their streams as sources, and its rows as their stream. */
package io.pplflink.internal.datastream;
