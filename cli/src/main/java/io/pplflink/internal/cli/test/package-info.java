/** {@code ppl test}, which runs named queries on example records. */
package io.pplflink.internal.cli.test;
