/** {@code LOAD MODULE ppl}. */
package io.pplflink.internal.table.module;
