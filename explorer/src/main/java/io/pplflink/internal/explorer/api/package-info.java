/**
 * The endpoints: those of OpenSearch under {@code /_plugins/_ppl}, and the page's own under {@code
 * /api}.
 */
package io.pplflink.internal.explorer.api;
