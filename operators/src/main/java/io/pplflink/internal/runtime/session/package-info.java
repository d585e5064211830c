/** Session windows. */
package io.pplflink.internal.runtime.session;
