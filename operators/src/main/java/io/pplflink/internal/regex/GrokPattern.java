package io.pplflink.internal.regex;

import io.krakens.grok.api.Grok;
import io.krakens.grok.api.GrokCompiler;
import io.krakens.grok.api.exception.GrokException;
import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Suggestions;
import io.pplflink.internal.schema.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A grok pattern as a {@link Regex} whose groups are named after the fields.
 *
 * @param types the fields that are written with a type, as in <code>%{INT:bytes:int}</code>
 */
public record GrokPattern(String regex, Map<String, Type> types) {
  private static final Pattern REFERENCE =
      Pattern.compile("%\\{(\\w+)(?::([^{}:;=]+)(?:[:;](\\w+))?)?}");
  private static final String UNNAMED = "UNWANTED";

  /**
   * Throws {@code IllegalArgumentException}, with a message for users, if the pattern is invalid.
   */
  public static GrokPattern of(String pattern) {
    GrokCompiler compiler = GrokCompiler.newInstance();
    compiler.registerDefaultPatterns();
    Set<String> known = compiler.getPatternDefinitions().keySet();
    Map<String, Type> types = new LinkedHashMap<>();
    // The library takes fewer names than a field can have, so it is given their numbers.
    List<String> fields = new ArrayList<>();
    String numbered =
        REFERENCE
            .matcher(pattern)
            .replaceAll(
                reference -> {
                  if (!known.contains(reference.group(1))) {
                    throw PplException.semantic("unknown grok pattern '" + reference.group(1) + "'")
                        .withHint(Suggestions.hint(reference.group(1), known));
                  }
                  String field = Objects.requireNonNullElse(reference.group(2), reference.group(1));
                  if (reference.group(3) != null) {
                    types.put(
                        field,
                        reference.group(3).equals("float")
                            ? BasicType.DOUBLE
                            : reference.group(3).equals("int")
                                ? BasicType.BIGINT
                                : Type.named(reference.group(3)));
                  }
                  fields.add(field);
                  return "%{" + reference.group(1) + ":" + (fields.size() - 1) + "}";
                });
    var own = new GroupNames(numbered);
    Grok grok = compile(compiler, own.javaPattern());
    String regex = own.restore(grok.getNamedRegex());
    for (Map.Entry<String, String> group : grok.getNamedRegexCollection().entrySet()) {
      String name =
          group.getValue().matches("\\d+")
              ? fields.get(Integer.parseInt(group.getValue()))
              : group.getValue().replaceFirst("[:;].*", "");
      regex =
          regex.replace(
              "(?<" + group.getKey() + ">", name.equals(UNNAMED) ? "(?:" : "(?<" + name + ">");
    }
    return new GrokPattern(regex, types);
  }

  private static Grok compile(GrokCompiler compiler, String pattern) {
    try {
      return compiler.compile(pattern);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("invalid grok pattern: " + e.getDescription(), e);
    } catch (GrokException e) {
      throw new IllegalArgumentException("invalid grok pattern: " + e.getMessage(), e);
    }
  }
}
