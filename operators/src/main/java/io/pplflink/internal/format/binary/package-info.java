/** The bytes of a row between tasks and in state. */
package io.pplflink.internal.format.binary;
