/** Tests on real services. Each is marked {@code @OnRealServices}. */
package io.pplflink.it.service;
