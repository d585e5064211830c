/**
 * Rows that wait for their table's columns. Each is encoded once, into a compressed block from
 * which every format can copy its bytes.
 */
package io.pplflink.internal.output.block;
