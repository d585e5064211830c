/** Samples the first records of a source, to learn which fields it has. */
package io.pplflink.internal.cli.survey;
