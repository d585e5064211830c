/** {@code streamstats}, {@code trendline}, {@code bin} and {@code mvcombine}. */
package io.pplflink.internal.step.series;
