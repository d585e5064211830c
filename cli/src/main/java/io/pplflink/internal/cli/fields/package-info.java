/** {@code ppl fields}, which lists what a source holds. */
package io.pplflink.internal.cli.fields;
