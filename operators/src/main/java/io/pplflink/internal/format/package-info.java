/** From a record's bytes to a row: framing, declared types, event time and malformed records. */
package io.pplflink.internal.format;
