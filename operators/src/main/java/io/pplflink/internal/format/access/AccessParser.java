package io.pplflink.internal.format.access;

import io.pplflink.internal.format.log.Cursor;
import io.pplflink.internal.format.log.MessageFields;
import io.pplflink.internal.format.log.Stamp;
import io.pplflink.internal.format.log.StampRules;
import io.pplflink.internal.format.log.Stamps;
import io.pplflink.internal.format.text.Colours;
import io.pplflink.internal.format.text.Escapes;
import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import io.pplflink.spi.RecordFormat;
import io.pplflink.spi.RecordParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code client ident user [time] "request" status bytes}, and what may follow. */
final class AccessParser implements RecordParser {
  private static final int FURTHEST_STAMP = 1024;
  private static final List<String> QUOTED_AT_END =
      List.of("referer", "user_agent", "forwarded_for");

  private final Stamps stamps;
  private final MessageFields inside;

  AccessParser(RecordFormat.Context context) {
    stamps = new Stamps(StampRules.DEFAULT, context.zone());
    inside = new MessageFields(context);
  }

  /**
   * Not so a line that has something else before the client, such as a syslog header, or whose
   * stamp is inside a JSON object.
   */
  static boolean recognises(String line) {
    Head head = Head.read(line, Stamps.ANY);
    return head != null
        && (head.words().size() - head.client() == 3
            || (head.words().get(head.client() + 1).equals("-") && head.client() == 0))
        && head.words().get(0).indexOf('<') < 0
        && line.lastIndexOf("{\"", head.stamp().start()) < 0
        && Stamps.ANY.at(line, 0) == null;
  }

  @Override
  public void parse(String text, Output out) {
    String line = Colours.strip(text);
    Head head = Head.read(line, stamps);
    if (head == null) {
      out.malformed(
          line,
          Map.of(),
          "not an access log: expected client ident user [time] \"request\" status");
      return;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(32);
    fields.put(LogFields.TIME, head.stamp().time());
    List<String> words = head.words();
    int client = head.client();
    if (head.hasVhost()) {
      fields.put("vhost", words.get(0));
    }
    fields.put("client", String.join(" ", words.subList(head.hasVhost() ? 1 : 0, client + 1)));
    if (!words.get(client + 1).equals("-")) {
      fields.put("ident", words.get(client + 1));
    }
    fields.put("user", text(String.join(" ", words.subList(client + 2, words.size()))));
    addRequest(head.request(), fields);
    var in = new Cursor(line, head.end());
    fields.put("status", number(in.word()));
    in.skipSpaces();
    fields.put("bytes", in.peek() == '"' ? null : number(in.word()));
    for (String key : QUOTED_AT_END) {
      String value = in.skipSpaces() || in.peek() == '"' ? in.quoted() : null;
      if (value == null) {
        break;
      }
      fields.put(key, text(value));
    }
    inside.add(line, in.at(), fields);
    fields.put(LogFields.RAW, line);
    out.record(fields);
  }

  private static void addRequest(String request, Map<String, @Nullable Object> fields) {
    int first = request.indexOf(' ');
    int last = request.lastIndexOf(' ');
    if (first <= 0
        || !request
            .substring(0, first)
            .chars()
            .allMatch(next -> (next >= 'A' && next <= 'Z') || next == '-' || next == '_')) {
      fields.put("request", text(request));
      return;
    }
    // HTTP/0.9 names no protocol, and a bad client leaves spaces in the path.
    boolean hasProtocol =
        last > first
            && request.indexOf('/', last) > last + 1
            && Character.isUpperCase(request.charAt(last + 1));
    fields.put("method", request.substring(0, first));
    fields.put(
        "path",
        Escapes.unescape(request.substring(first + 1, hasProtocol ? last : request.length())));
    fields.put("protocol", hasProtocol ? request.substring(last + 1) : null);
  }

  private static @Nullable String text(String written) {
    return written.equals("-") || written.equals("\"\"") ? null : Escapes.unescape(written);
  }

  private static @Nullable UntypedText number(String written) {
    return written.equals("-") || written.isEmpty() ? null : new UntypedText(written);
  }

  /**
   * A line up to its status.
   *
   * @param words those before the stamp
   * @param client the index of the client's last word; a proxy lists several, with commas
   */
  private record Head(
      List<String> words, boolean hasVhost, int client, Stamp stamp, String request, int end) {
    static @Nullable Head read(String line, Stamps stamps) {
      int open = line.indexOf(" [");
      if (open >= 0 && !Cursor.isDigit(Cursor.charAt(line, open + 2))) {
        // ingress-nginx once put the forwarded address in brackets too.
        open = line.indexOf(" [", open + 1);
      }
      Stamp stamp = open < 0 || open > FURTHEST_STAMP ? null : stamps.at(line, open + 2);
      if (stamp == null) {
        return null;
      }
      var in = new Cursor(line, stamp.end());
      String request = in.skip(']') && in.skipSpaces() ? in.quoted() : null;
      if (request == null || !in.skipSpaces() || !(in.digitsAhead() == 3 || in.peek() == '-')) {
        return null;
      }
      List<String> words = new ArrayList<>(4);
      for (var before = new Cursor(line.substring(0, open).trim(), 0);
          before.peek() > ' ';
          before.skipSpaces()) {
        words.add(before.word());
      }
      boolean hasVhost =
          words.size() > 3 && !words.get(0).endsWith(",") && !words.get(1).equals("-");
      int client = hasVhost ? 1 : 0;
      while (client < words.size() && words.get(client).endsWith(",")) {
        client++;
      }
      return words.size() - client < 3
          ? null
          : new Head(words, hasVhost, client, stamp, request, in.at());
    }
  }
}
