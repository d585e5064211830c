/** What the explorer needs of HTTP, on Jetty: requests, who may make them, and the page's files. */
package io.pplflink.internal.explorer.http;
