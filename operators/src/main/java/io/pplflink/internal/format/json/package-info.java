/** The JSON scanner, which checks a whole record and builds only the fields that are needed. */
package io.pplflink.internal.format.json;
