/** Paths into JSON documents, as {@code spath} and the {@code json_*} functions spell them. */
package io.pplflink.internal.format.json.path;
