/** A row: slots for the fields that a query names, and a map for the rest. */
package io.pplflink.internal.row;
