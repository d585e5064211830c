package io.pplflink.internal.explorer.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/** Decides who is answered. Each check throws an {@link HttpRefusal}. */
public final class AccessGuard {
  private static final String BEARER = "Bearer ";

  private final byte[] token;
  private final Set<String> hosts = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));

  /** Besides loopback and the address that was connected to, it answers to {@code hostNames}. */
  public AccessGuard(String token, Collection<String> hostNames) {
    this.token = token.getBytes(UTF_8);
    hostNames.forEach(name -> hosts.add(name.toLowerCase(Locale.ROOT)));
  }

  /** Keeps out other sites' pages, also those whose name has been pointed at this machine. */
  public void checkSite(Request request) {
    String authority =
        Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.HOST), "")
            .toLowerCase(Locale.ROOT);
    // Any port will do, since a tunnel changes it.
    String host = authority.replaceFirst(":\\d+$", "");
    if (!hosts.contains(host) && !isOwnAddress(host, request)) {
      throw new HttpRefusal(
          HttpStatus.FORBIDDEN_403,
          "this server does not answer to that Host; --allow-host adds a name");
    }
    for (String origin : request.getHeaders().getValuesList(HttpHeader.ORIGIN)) {
      if (!origin.equalsIgnoreCase("http://" + authority)
          && !origin.equalsIgnoreCase("https://" + authority)) {
        throw new HttpRefusal(HttpStatus.FORBIDDEN_403, "requests from another Origin are refused");
      }
    }
  }

  public void checkToken(Request request) {
    String given =
        Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), "");
    if (!given.regionMatches(true, 0, BEARER, 0, BEARER.length())
        || !MessageDigest.isEqual(
            given.substring(BEARER.length()).strip().getBytes(UTF_8), token)) {
      throw new HttpRefusal(
          HttpStatus.UNAUTHORIZED_401,
          "the request needs the header 'Authorization: Bearer TOKEN', with the token that ppl ui printed");
    }
  }

  private static boolean isOwnAddress(String host, Request request) {
    return request.getConnectionMetaData().getLocalSocketAddress()
            instanceof InetSocketAddress local
        && host.equals(local.getAddress().getHostAddress());
  }
}
