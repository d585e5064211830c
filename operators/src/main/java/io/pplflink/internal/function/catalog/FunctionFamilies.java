package io.pplflink.internal.function.catalog;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Argument;
import io.pplflink.internal.function.PplFunction;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The functions that some classes declare. A class is read only when a query looks that far. */
final class FunctionFamilies {
  private final List<Class<?>> families;
  private final Map<String, List<Method>> methods = new HashMap<>();
  private int familiesRead;

  /** The most used family should come first. */
  FunctionFamilies(List<Class<?>> families) {
    this.families = families;
  }

  List<Class<?>> families() {
    return families;
  }

  synchronized boolean has(String name) {
    while (!methods.containsKey(name) && familiesRead < families.size()) {
      read(families.get(familiesRead++));
    }
    return methods.containsKey(name);
  }

  synchronized Set<String> names() {
    while (familiesRead < families.size()) {
      read(families.get(familiesRead++));
    }
    return Set.copyOf(methods.keySet());
  }

  /** The overload of a known function that converts the arguments least. */
  Overload choose(String name, List<Argument> arguments) {
    List<Overload> overloads = overloads(name);
    Overload nearest =
        overloads.stream()
            .filter(overload -> overload.takes(arguments.size()))
            .min(Comparator.comparingLong(overload -> overload.cost(arguments)))
            .orElse(null);
    if (nearest != null && nearest.cost(arguments) < ValueKind.IMPOSSIBLE) {
      return nearest;
    }
    PplException error =
        nearest != null
            ? nearest.mismatch(name, arguments)
            : PplException.semantic(
                name
                    + " cannot take "
                    + arguments.size()
                    + (arguments.size() == 1 ? " argument" : " arguments"));
    throw error.withHint(
        overloads.stream()
            .map(overload -> overload.signature(name))
            .distinct()
            .collect(Collectors.joining(" or ", "write ", "")));
  }

  private synchronized List<Overload> overloads(String name) {
    // Reflection gives methods in no fixed order, and ties must always go the same way.
    return methods.getOrDefault(name, List.of()).stream()
        .sorted(Comparator.comparingInt(Method::getParameterCount).thenComparing(Method::toString))
        .map(Overload::new)
        .toList();
  }

  private void read(Class<?> family) {
    for (Method method : family.getDeclaredMethods()) {
      PplFunction declaration = method.getAnnotation(PplFunction.class);
      if (declaration != null) {
        add(declaration.name(), method);
        for (String alias : declaration.aliases()) {
          add(alias, method);
        }
      }
    }
  }

  private void add(String name, Method method) {
    methods.computeIfAbsent(name, unused -> new ArrayList<>()).add(method);
  }
}
