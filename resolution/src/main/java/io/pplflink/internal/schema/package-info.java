/** Types, what is known of the fields at each step, and which fields each step needs. */
package io.pplflink.internal.schema;
