/** What {@code fieldsummary} and {@code drift} learn about the fields that rows have. */
package io.pplflink.internal.step.shape;
