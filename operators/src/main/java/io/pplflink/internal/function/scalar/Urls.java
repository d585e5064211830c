package io.pplflink.internal.function.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.function.PplFunction;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** URLs and encoded text. */
public final class Urls {
  /** No longer text is a URL. Servers refuse far shorter ones. */
  static final int LONGEST = 1 << 16;

  /** The parts of RFC 3986. Logs hold URLs that {@code java.net.URI} refuses, as with a space. */
  private static final Pattern PARTS =
      Pattern.compile(
          "(?s)(?:([a-zA-Z][a-zA-Z0-9+.-]*+):)?(?://([^/?#]*+))?([^?#]*+)(?:\\?([^#]*+))?(?:#(.*+))?");

  private static final Pattern SERVER =
      Pattern.compile("(?:\\[([^\\]]++)]|([^:\\[]*+))(?::(\\d{0,5}+))?");
  private static final Pattern BARE_SERVER =
      Pattern.compile("(?:\\[[^\\]]++]|[\\w.-]++):\\d++(?![^/?#])");

  private Urls() {}

  /**
   * The text with each {@code %XX} decoded as UTF-8, and {@code +} as a space. A percent sign that
   * starts no escape stays.
   */
  @PplFunction(
      name = "urldecode",
      aliases = "url_decode",
      example = "urldecode('caf%C3%A9+noir')",
      gives = "café noir")
  static String decode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    var decoded = new ByteArrayOutputStream(bytes.length);
    int at = 0;
    while (at < bytes.length) {
      byte next = bytes[at++];
      if (next == '%'
          && at + 1 < bytes.length
          && HexFormat.isHexDigit(bytes[at])
          && HexFormat.isHexDigit(bytes[at + 1])) {
        decoded.write(
            HexFormat.fromHexDigit(bytes[at]) * 16 + HexFormat.fromHexDigit(bytes[at + 1]));
        at += 2;
      } else {
        decoded.write(next == '+' ? ' ' : next);
      }
    }
    return decoded.toString(UTF_8);
  }

  /**
   * The UTF-8 text that Base64 spells, in the usual alphabet or that for URLs, with or without
   * padding. Bytes that are no text give null.
   */
  @PplFunction(name = "unbase64", example = "unbase64('aGVsbG8=')", gives = "hello")
  static String fromBase64(String text) {
    byte[] bytes =
        Base64.getDecoder().decode(text.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("the decoded bytes are not UTF-8 text", e);
    }
  }

  /**
   * An object with those of {@code scheme}, {@code user}, {@code host}, {@code port}, {@code path},
   * {@code query} and {@code fragment} that a URL of up to 65,536 characters has. It may be only a
   * path, as in an access log. {@code query} is an object of decoded texts, with an array for a
   * name that repeats. A password is left out.
   */
  @PplFunction(
      name = "parse_url",
      example = "parse_url('http://a.org:81/b?c=1')",
      gives =
          "{\"scheme\":\"http\",\"host\":\"a.org\",\"port\":81,\"path\":\"/b\",\"query\":{\"c\":\"1\"}}")
  static Object parse(String url) {
    if (url.length() > LONGEST) {
      throw new IllegalArgumentException("a URL has " + LONGEST + " characters at most");
    }
    String bare = url.strip();
    Matcher parts = PARTS.matcher(BARE_SERVER.matcher(bare).lookingAt() ? "//" + bare : bare);
    if (!parts.matches()) {
      throw new IllegalStateException("every text has the parts of a URL");
    }
    Map<String, Object> found = new LinkedHashMap<>();
    put(found, "scheme", parts.group(1) == null ? null : parts.group(1).toLowerCase(Locale.ROOT));
    if (parts.group(2) != null) {
      putAuthority(found, parts.group(2));
    }
    put(found, "path", parts.group(3));
    if (parts.group(4) != null) {
      found.put("query", query(parts.group(4)));
    }
    put(found, "fragment", parts.group(5));
    return found;
  }

  private static void putAuthority(Map<String, Object> found, String authority) {
    int userEnd = authority.lastIndexOf('@');
    Matcher server = SERVER.matcher(authority.substring(userEnd + 1));
    if (!server.matches()) {
      throw new IllegalArgumentException(
          "'" + authority.substring(userEnd + 1) + "' is no host and port");
    }
    put(found, "user", userEnd < 0 ? null : authority.substring(0, userEnd).split(":", 2)[0]);
    put(
        found,
        "host",
        Objects.requireNonNullElse(server.group(1), server.group(2)).toLowerCase(Locale.ROOT));
    if (server.group(3) != null && !server.group(3).isEmpty()) {
      found.put("port", Long.parseLong(server.group(3)));
    }
  }

  private static Map<String, Object> query(String text) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String pair : text.split("&", -1)) {
      String[] sides = pair.split("=", 2);
      if (!pair.isEmpty()) {
        values
            .computeIfAbsent(decode(sides[0]), name -> new ArrayList<>())
            .add(sides.length == 1 ? "" : decode(sides[1]));
      }
    }
    Map<String, Object> query = new LinkedHashMap<>();
    values.forEach((name, all) -> query.put(name, all.size() == 1 ? all.get(0) : all));
    return query;
  }

  private static void put(Map<String, Object> found, String part, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      found.put(part, text);
    }
  }
}
