/** The rules by which a partition's event time, and so the watermark, advances. */
package io.pplflink.internal.runtime.watermark;
