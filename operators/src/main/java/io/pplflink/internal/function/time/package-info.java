/** Functions on dates and times. */
package io.pplflink.internal.function.time;
