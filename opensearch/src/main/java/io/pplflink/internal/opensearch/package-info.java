/** The sink {@code opensearch}, which indexes rows over the bulk API. */
package io.pplflink.internal.opensearch;
