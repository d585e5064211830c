package io.pplflink.internal.parse;

import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/**
 * Lets {@code order-items.id} be one name where {@code order-items} is a source, although a dash is
 * otherwise a minus.
 */
final class DashedSources {
  private DashedSources() {}

  /**
   * The query with an underscore for each such dash, for the lexer alone: names are taken from the
   * query itself, by position.
   */
  static String masked(QueryText text, List<Token> tokens, Set<String> sources) {
    List<String> dashed = sources.stream().filter(name -> name.contains("-")).toList();
    var query = new StringBuilder(text.query());
    for (Token token : tokens) {
      int start = text.span(token).start();
      for (String source : dashed) {
        if (text.query().startsWith(source + ".", start)) {
          query.replace(start, start + source.length(), source.replace('-', '_'));
        }
      }
    }
    return query.toString();
  }
}
