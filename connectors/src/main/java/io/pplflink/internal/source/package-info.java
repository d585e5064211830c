/** What every kind of source gives a job, and the options that they all have. */
package io.pplflink.internal.source;
