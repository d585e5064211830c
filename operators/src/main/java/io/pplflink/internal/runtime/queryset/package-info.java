/**
 * The operators that many queries share. Rows carry the tag of their query, so that a job has as
 * many operators for a thousand queries as for one of each kind.
 */
package io.pplflink.internal.runtime.queryset;
