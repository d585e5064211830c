/** Sources whose rows are written in the query, as for {@code makeresults}. */
package io.pplflink.internal.generated;
