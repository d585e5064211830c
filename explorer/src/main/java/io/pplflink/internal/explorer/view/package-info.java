/** Sums rows up for the page: the histogram, the fields, and the rows that it shows. */
package io.pplflink.internal.explorer.view;
