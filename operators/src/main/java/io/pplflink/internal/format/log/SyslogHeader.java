package io.pplflink.internal.format.log;

import io.pplflink.internal.format.text.LogFields;
import io.pplflink.internal.format.text.UntypedText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what RFC 5424, RFC 3164 and the files of syslog daemons put before a message. */
public final class SyslogHeader {
  private static final List<String> FACILITIES =
      List.of(
          "kern",
          "user",
          "mail",
          "daemon",
          "auth",
          "syslog",
          "lpr",
          "news",
          "uucp",
          "cron",
          "authpriv",
          "ftp",
          "ntp",
          "audit",
          "alert",
          "clock",
          "local0",
          "local1",
          "local2",
          "local3",
          "local4",
          "local5",
          "local6",
          "local7");
  private static final List<String> SEVERITIES =
      List.of("emerg", "alert", "crit", "err", "warning", "notice", "info", "debug");
  private static final int LONGEST_TAG = 128;

  private final String line;
  private final Cursor in;
  private final Stamps stamps;
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private @Nullable Stamp stamp;
  private boolean unmistakable;

  private SyslogHeader(String line, Stamps stamps) {
    this.line = line;
    this.stamps = stamps;
    in = new Cursor(line, 0);
  }

  /** Null if the line starts with neither a priority nor a stamp. */
  public static @Nullable SyslogHeader read(String line, Stamps stamps) {
    var header = new SyslogHeader(line, stamps);
    boolean prioritised = header.readPriority();
    header.unmistakable = prioritised;
    if (prioritised && header.readRfc5424()) {
      return header;
    }
    return header.readRfc3164(prioritised) || prioritised ? header : null;
  }

  /** Whether it has a priority, or else syslog's own stamp, a host and a program. */
  public static boolean startsLine(String line) {
    int digits = new Cursor(line, 0).digitsAhead();
    boolean plausible =
        line.startsWith(digits == 0 ? "<" : " <", digits)
            || Cursor.charAt(line, 3) == ' '
            || Cursor.charAt(line, 10) == 'T';
    SyslogHeader header = plausible ? read(line, Stamps.ANY) : null;
    return header != null && header.unmistakable;
  }

  /** A map that the caller may add to. */
  public Map<String, @Nullable Object> fields() {
    return fields;
  }

  public @Nullable Stamp stamp() {
    return stamp;
  }

  public String message() {
    in.skip('\uFEFF');
    return in.rest();
  }

  private boolean readPriority() {
    // Over TCP, the length comes first.
    if (in.number(1, 6) != Cursor.NONE && !in.skip(' ')) {
      in.moveTo(0);
      return false;
    }
    int priority = in.skip('<') ? in.number(1, 3) : Cursor.NONE;
    if (priority == Cursor.NONE || priority / 8 >= FACILITIES.size() || !in.skip('>')) {
      in.moveTo(0);
      return false;
    }
    fields.put("facility", FACILITIES.get(priority / 8));
    fields.put("severity", SEVERITIES.get(priority % 8));
    return true;
  }

  private boolean readRfc5424() {
    int start = in.at();
    if (!in.skip("1 ") || !(in.skip('-') || readStamp()) || in.peek() != ' ') {
      in.moveTo(start);
      return false;
    }
    for (String key : List.of("host", "app", "pid", "msgid")) {
      in.skipSpaces();
      String value = in.word();
      if (!value.equals("-") && !value.isEmpty()) {
        fields.put(key, key.equals("pid") ? new UntypedText(value) : value);
      }
    }
    in.skipSpaces();
    if (in.peek() == '-' && in.peek(1) <= ' ') {
      in.skip('-');
    } else {
      boolean more = true;
      while (more && in.peek() == '[') {
        more = readElement();
      }
    }
    in.skip(' ');
    return true;
  }

  /** Structured data: {@code [id name="value"]}. What is not that is left to the message. */
  private boolean readElement() {
    int start = in.at();
    in.skip('[');
    String id = readName();
    Map<String, List<Object>> parameters = new LinkedHashMap<>();
    while (in.skipSpaces() && in.peek() != ']') {
      String name = readName();
      String value = in.skip('=') ? in.quoted() : null;
      if (value == null) {
        in.moveTo(start);
        return false;
      }
      parameters
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(new UntypedText(unescape(value)).value());
    }
    if (id.isEmpty() || !in.skip(']')) {
      in.moveTo(start);
      return false;
    }
    Map<String, Object> element = new LinkedHashMap<>();
    parameters.forEach(
        (name, values) -> element.put(name, values.size() == 1 ? values.get(0) : values));
    fields.putIfAbsent(id, element);
    return true;
  }

  private String readName() {
    int start = in.at();
    while (in.peek() > ' ' && "=]\"".indexOf(in.peek()) < 0) {
      in.skip(in.peek());
    }
    return line.substring(start, in.at());
  }

  private static String unescape(String value) {
    var plain = new StringBuilder(value.length());
    for (int at = 0; at < value.length(); at++) {
      at += value.charAt(at) == '\\' && "\"\\]".indexOf(Cursor.charAt(value, at + 1)) >= 0 ? 1 : 0;
      plain.append(value.charAt(at));
    }
    return plain.toString();
  }

  private boolean readRfc3164(boolean prioritised) {
    in.skipSpaces();
    int start = in.at();
    if (prioritised && in.number(1, 9) != Cursor.NONE && !in.skip(": ")) {
      // It was not the sequence number that Cisco puts here.
      in.moveTo(start);
    }
    // Cisco marks a clock that is not set.
    boolean marked = prioritised && (in.skip('*') || in.skip('.'));
    if (!readStamp()) {
      in.moveTo(start);
      if (prioritised && !marked) {
        readTag();
      }
      return false;
    }
    boolean ownStamp =
        Cursor.charAt(line, start + 3) == ' ' || Cursor.charAt(line, start + 10) == 'T';
    in.skip(':');
    boolean apart = in.skipSpaces();
    if (!readTag() && readHost()) {
      unmistakable |=
          (readTag() || line.startsWith("last message repeated", in.at()))
              && ownStamp
              && apart
              && start == 0;
    }
    return true;
  }

  private boolean readStamp() {
    stamp = stamps.at(line, in.at());
    if (stamp != null) {
      in.moveTo(stamp.end());
      fields.put(LogFields.TIME, stamp.time());
    }
    return stamp != null;
  }

  private boolean readHost() {
    int start = in.at();
    String host = in.word();
    if (!isHost(host)) {
      in.moveTo(start);
      return false;
    }
    fields.put("host", host);
    in.skipSpaces();
    return true;
  }

  private static boolean isHost(String word) {
    boolean onlyDigits = true;
    for (int at = 0; at < word.length(); at++) {
      char next = word.charAt(at);
      if (!Character.isLetterOrDigit(next) && "._-:/".indexOf(next) < 0) {
        return false;
      }
      onlyDigits &= Cursor.isDigit(next);
    }
    return !onlyDigits
        && !word.equals("-")
        && !word.endsWith(":")
        && !word.startsWith("CEF:")
        && !Levels.isLevel(word);
  }

  private static boolean endsName(char next) {
    return next == '[' || next == ':' || next == '"' || next == '=' || next == '{';
  }

  /** {@code cron:} or {@code cron[311]:}. After a host, a name with a pid may have spaces. */
  private boolean readTag() {
    int start = in.at();
    int at = start;
    int spaces = 0;
    int mostSpaces = fields.containsKey("host") ? 3 : 0;
    for (; at - start < LONGEST_TAG && at < line.length() && !endsName(line.charAt(at)); at++) {
      if (line.charAt(at) <= ' ' && ++spaces > mostSpaces) {
        return false;
      }
    }
    String app = line.substring(start, at);
    int pidEnd = at;
    if (Cursor.charAt(line, at) == '[') {
      while (pidEnd - at < LONGEST_TAG
          && Cursor.charAt(line, pidEnd) > ' '
          && line.charAt(pidEnd) != ']') {
        pidEnd++;
      }
    }
    boolean hasPid = Cursor.charAt(line, pidEnd) == ']' && pidEnd > at;
    int end = hasPid ? pidEnd + 1 : at;
    boolean colon =
        Cursor.charAt(line, end) == ':'
            && (Cursor.charAt(line, end + 1) <= ' ' || hasPid || line.startsWith("{", end + 1));
    boolean numbered = hasPid && Cursor.isDigit(line.charAt(at + 1));
    boolean spacesFit = spaces == 0 || (numbered && !app.endsWith(" "));
    if (app.isEmpty()
        || !spacesFit
        || !(colon || (numbered && Cursor.charAt(line, end) <= ' '))
        || Levels.isLevel(app)) {
      return false;
    }
    fields.put("app", app);
    if (hasPid) {
      fields.put("pid", new UntypedText(line.substring(at + 1, pidEnd)));
    }
    in.moveTo(colon ? end + 1 : end);
    in.skip(' ');
    return true;
  }
}
