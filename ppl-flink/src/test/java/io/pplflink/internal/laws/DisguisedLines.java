package io.pplflink.internal.laws;

import java.util.List;
import java.util.Random;

/** Lines whose values are not spelled in their bytes as a query spells them. */
record DisguisedLines(Random random) {
  static final List<String> FILTERS =
      List.of(
          "kiosk",
          "kio*",
          "\"kiosk down\"",
          "(kiosk OR true)",
          "msg=kiosk",
          "1500",
          "infinity",
          "expected",
          "error",
          "nkiosk",
          "| where msg = 'kiosk'",
          "| where msg = 'kiosk\"'",
          "| where msg = 'kiosk/ü'",
          "| where msg = '1500'",
          "| where msg in ('kiosk', 'KIOSK')",
          "| where (id > 0 and o.msg = 'kiosk')",
          "| where like(msg, '%kiosk%')",
          "| where like(_raw, '%kiosk%')",
          "| where like(_error, '%closing%')",
          "| where match(msg, 'down kiosk')");

  private static final List<String> VALUES =
      List.of(
          "\"kiosk\"",
          "\"KIOSK\"",
          "\"k\\u0069osk\"",
          "\"k\\x69osk\"",
          "\"\u212Aiosk\"",
          "\"\\u212aiosk\"",
          "\"k\u0131o\u017Fk\"",
          "\"k\u0130osk\"",
          "\"ki\\u001b[31mosk\"",
          "\"ki\u001b[31mosk\"",
          "\"a\\nkiosk down\"",
          "\"a\\nkiosk\",",
          "\"\\\\kiosk\"",
          "\"kiosk\\\"\"",
          "\"kiosk\\/\\u00fc\"",
          "[\"a\",\"kiosk\"]",
          "1.5e3",
          "15E2",
          "\"1500\"",
          "1e999",
          "true",
          "\"open");

  private static final List<String> PREFIXES =
      List.of("web | ", "web | ", "kiosk | ", "ki\u001b[0mosk | ", "2026-03-01 10:00:01 ERR ");

  /** The first thousands are well formed, so that the prefilter comes to trust the rest. */
  String next(int count) {
    var lines = new StringBuilder();
    for (int id = 0; id < count; id++) {
      String value =
          id > count / 2 && random.nextInt(8) == 0
              ? VALUES.get(random.nextInt(VALUES.size()))
              : "\"café \\\"" + "x".repeat(random.nextInt(9)) + "\\\"\"";
      boolean nested = random.nextInt(4) == 0;
      if (random.nextInt(5) == 0) {
        lines.append("id=").append(id).append(nested ? " o.msg=" : " msg=").append(value);
      } else {
        String member = nested ? "\"o\":{\"msg\":" + value + "}" : "\"msg\":" + value;
        lines.append(random.nextInt(4) == 0 ? PREFIXES.get(random.nextInt(PREFIXES.size())) : "");
        lines.append("{\"id\":").append(id).append(',').append(member).append('}');
      }
      lines.append(random.nextInt(9) == 0 ? "\r\n" : "\n");
    }
    return lines.toString();
  }
}
