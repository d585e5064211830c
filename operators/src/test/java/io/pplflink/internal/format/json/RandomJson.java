package io.pplflink.internal.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.schema.Glob;
import io.pplflink.internal.schema.Requirement;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded JSON text with awkward keys, numbers, escapes and spacing, and ways to break it. */
public final class RandomJson {
  public static final List<String> KEYS =
      List.of(
          "a",
          "b",
          "c",
          "a.b",
          "b.c",
          "",
          "größe",
          "a{}",
          "eight_by",
          "nine_byte",
          "a_key_of_more_than_sixteen_bytes",
          "a_key_of_MORE_than_sixteen_bytes",
          "a\\b");

  private static final List<String> SCALARS =
      List.of(
          "0",
          "-0",
          "7",
          "-12",
          "0.1",
          "-0.0",
          "99.99",
          "1e3",
          "1.5E-7",
          "2e+400",
          "9007199254740993",
          "9223372036854775807",
          "-9223372036854775808",
          "9223372036854775808",
          "0.30000000000000004",
          "900719925474099.3",
          "true",
          "false",
          "null");
  private static final List<String> TEXT_PARTS =
      List.of(
          "a",
          "abcdefgh",
          " ",
          "!",
          "#",
          "}",
          "é",
          "日本",
          "😀",
          "\\n",
          "\\\"",
          "\\\\",
          "\\/",
          "\\u00e9",
          "\\ud83d\\ude00",
          "\\ud83d",
          "\\u0000",
          "\u007f");
  private static final byte[] DAMAGE = "{}[]\",:\\ \t\n0123.eE+-tfnu\u0001é😀".getBytes(UTF_8);

  private final Random random;

  public RandomJson(Random random) {
    this.random = random;
  }

  public String object(int depth) {
    int members = random.nextInt(20) == 0 ? 40 : random.nextInt(5);
    return Stream.generate(() -> space() + key() + space() + ":" + value(depth - 1))
        .limit(members)
        .collect(Collectors.joining(",", "{", space() + "}"));
  }

  /** The bytes cut short, or with one byte changed, added or taken out. */
  public byte[] damage(byte[] bytes) {
    int at = random.nextInt(bytes.length);
    int kind = random.nextInt(4);
    var damaged = new ByteArrayOutputStream();
    damaged.write(bytes, 0, at);
    if (kind == 1 || kind == 2) {
      damaged.write(DAMAGE[random.nextInt(DAMAGE.length)]);
    }
    if (kind > 0) {
      int rest = kind == 1 ? at : at + 1;
      damaged.write(bytes, rest, bytes.length - rest);
    }
    return damaged.toByteArray();
  }

  /** A few names and, now and then, a pattern. */
  public Requirement requirement() {
    Requirement needed = Requirement.NONE;
    for (int names = random.nextInt(4); names > 0; names--) {
      needed = needed.plus(name());
    }
    return random.nextInt(3) == 0
        ? needed.plus(Glob.of(pick(List.of("*", "a*", "*b", "a.*", "a.b.*", "b{*"))))
        : needed;
  }

  public String name() {
    return Stream.generate(() -> pick(random.nextInt(4) == 0 ? KEYS : KEYS.subList(0, 3)))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining("."));
  }

  private String key() {
    if (random.nextInt(8) == 0) {
      return random.nextBoolean() ? "\"\\u0061\"" : "\"k" + random.nextInt(10_000) + "\"";
    }
    return '"' + pick(random.nextBoolean() ? KEYS : KEYS.subList(0, 3)).replace("\\", "\\\\") + '"';
  }

  private String value(int depth) {
    String value =
        switch (random.nextInt(depth > 0 ? 6 : 3)) {
          case 0 -> pick(SCALARS);
          case 1 ->
              BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(8))
                  .toPlainString();
          case 2 -> joined(() -> pick(TEXT_PARTS), "", "\"", "\"");
          case 3 -> joined(() -> value(depth - 1), ",", "[", space() + "]");
          default -> object(depth);
        };
    return space() + value + space();
  }

  private String joined(Supplier<String> part, String between, String before, String after) {
    return Stream.generate(part)
        .limit(random.nextInt(4))
        .collect(Collectors.joining(between, before, after));
  }

  private String space() {
    return random.nextInt(6) == 0 ? pick(List.of(" ", "  ", "\t")) : "";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
