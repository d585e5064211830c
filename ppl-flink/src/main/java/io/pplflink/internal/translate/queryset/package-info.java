/** Plans many named queries as one job, in which they share reads, steps, shuffles and sinks. */
package io.pplflink.internal.translate.queryset;
