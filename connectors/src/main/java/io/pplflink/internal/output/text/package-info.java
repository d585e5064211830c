/** The text formats of a result: JSON Lines, CSV, JSON, JDBC and tables for people. */
package io.pplflink.internal.output.text;
