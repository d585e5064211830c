package io.pplflink.internal.cli.option;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Reads the usual command line, in which each option is followed by its value, without picocli.
 * That takes 0.1 s to start, a quarter of a small query. Everything else is left to it: flags,
 * help, and the message for any mistake.
 */
public final class PlainArguments {
  private PlainArguments() {}

  /**
   * False if picocli must read them after all, into objects that have taken none.
   *
   * @param options takes an option and its value, or "" and an argument that follows no option. It
   *     gives false or throws {@link IllegalArgumentException} if it cannot.
   */
  public static boolean read(List<String> arguments, BiPredicate<String, String> options) {
    Set<Character> given = new HashSet<>();
    int at = 0;
    while (at < arguments.size()) {
      String option = arguments.get(at).startsWith("-") ? arguments.get(at++) : "";
      if (at == arguments.size()
          || arguments.get(at).startsWith("-")
          || !takes(options, option, arguments.get(at++))
          || (!option.isEmpty() && repeats(option, given))) {
        return false;
      }
    }
    return true;
  }

  private static boolean takes(BiPredicate<String, String> options, String option, String value) {
    try {
      return options.test(option, value);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Both names of an option start with the same letter. Only sources and files may repeat. */
  private static boolean repeats(String option, Set<Character> given) {
    char letter = option.charAt(option.lastIndexOf('-') + 1);
    return !given.add(letter) && letter != 's' && letter != 'f';
  }
}
