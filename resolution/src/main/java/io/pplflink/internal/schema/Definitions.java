package io.pplflink.internal.schema;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.syntax.Expression.Name;
import io.pplflink.internal.syntax.Mapping;
import io.pplflink.internal.syntax.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a {@code CREATE TYPE}, as far as that can be done without the types that it names. */
final class Definitions {
  private static final List<String> OPTIONS = List.of("format", "class");
  private static final List<String> FORMATS = List.of("json", "java");

  private Definitions() {}

  static TypeDefinition of(Statement.CreateType create) {
    Name name = create.name();
    if (Type.isBuiltIn(name.text())) {
      throw PplException.semantic(name.span(), "'" + name.text() + "' is a built-in type");
    }
    Class<?> javaClass = javaClass(create);
    if (javaClass == null && create.members().isEmpty()) {
      throw PplException.semantic(name.span(), "a json type needs its fields")
          .withHint("as in: CREATE TYPE " + name.text() + " (street string, zip int)");
    } else if (javaClass != null && JavaProperties.of(javaClass).isEmpty()) {
      throw PplException.semantic(
          name.span(),
          "the class "
              + javaClass.getName()
              + " has no record components, getters or public fields");
    }
    Map<String, String> listed = new LinkedHashMap<>();
    for (Mapping member : create.members()) {
      if (listed.put(member.from().text(), member.to().text()) != null) {
        throw PplException.semantic(
            member.from().span(), "the field '" + member.from().text() + "' is listed twice");
      } else if (javaClass != null) {
        checkAgainst(javaClass, member);
      }
    }
    return new TypeDefinition(name.text(), javaClass, listed);
  }

  private static @Nullable Class<?> javaClass(Statement.CreateType create) {
    Map<String, Name> options = new HashMap<>();
    for (Mapping option : create.options()) {
      options.put(known(option.from(), OPTIONS, "option"), option.to());
    }
    Name format = options.get("format");
    Name className = options.get("class");
    boolean isJava = format != null && known(format, FORMATS, "format").equals("java");
    if (isJava == (className == null)) {
      throw PplException.semantic(
          create.name().span(), "the options 'format'='java' and 'class' go together");
    }
    return className == null ? null : load(className);
  }

  /** The only place where a class is loaded by name. None of its code runs here. */
  private static Class<?> load(Name className) {
    try {
      return Class.forName(className.text(), false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw PplException.semantic(
              className.span(), "the class " + className.text() + " is not on the class path")
          .withHint("a nested class is written Outer$Inner");
    }
  }

  private static String known(Name word, List<String> choices, String what) {
    String lower = word.text().toLowerCase(Locale.ROOT);
    if (!choices.contains(lower)) {
      throw PplException.semantic(word.span(), "a type has no " + what + " '" + word.text() + "'")
          .withHint(Suggestions.hint(lower, choices));
    }
    return lower;
  }

  private static void checkAgainst(Class<?> javaClass, Mapping member) {
    String field = member.from().text();
    JavaProperties.Property property = JavaProperties.of(javaClass).get(field);
    if (property == null) {
      throw PplException.semantic(
              member.from().span(),
              "the class " + javaClass.getName() + " has no field '" + field + "'")
          .withHint(Suggestions.hint(field, JavaProperties.of(javaClass).keySet()));
    } else if (!agree(
        Type.referringTo(member.to().text()), property.type(other -> BasicType.STRUCT))) {
      throw PplException.semantic(
          member.to().span(),
          "'"
              + field
              + "' is listed as "
              + member.to().text()
              + ", and in "
              + javaClass.getName()
              + " it is "
              + property.javaType().getTypeName());
    }
  }

  private static boolean agree(Type listed, Type own) {
    if (listed instanceof ArrayType first && own instanceof ArrayType second) {
      return agree(first.element(), second.element());
    }
    return listed == BasicType.ANY
        || own == BasicType.ANY
        || listed.equals(own)
        || (listed instanceof NamedType && own == BasicType.STRUCT);
  }
}
