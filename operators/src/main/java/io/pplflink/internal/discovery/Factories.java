package io.pplflink.internal.discovery;

import io.pplflink.diagnostic.PplException;
import io.pplflink.spi.Factory;
import java.security.CodeSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The factories of one role, such as all kinds of sink, by identifier. */
public final class Factories<F extends Factory> {
  private final String role;
  private final Map<String, Found<F>> byIdentifier = new LinkedHashMap<>();

  private record Found<F>(Class<?> provider, F factory) {}

  private Factories(String role) {
    this.role = role;
  }

  /**
   * Those of a type that are listed as services, either of {@link Factory} or of the type itself.
   * Fails if two have one identifier.
   *
   * @param role what messages call them, as in "sink"
   */
  public static <F extends Factory> Factories<F> of(String role, Class<F> type) {
    return new Factories<F>(role).and(type, factory -> factory);
  }

  /** With those of another type as well, which the adapter makes fit. */
  public <G extends Factory> Factories<F> and(Class<G> type, Function<G, F> adapter) {
    var more = new Factories<F>(role);
    more.byIdentifier.putAll(byIdentifier);
    for (G factory : load(type)) {
      var found = new Found<>(factory.getClass(), adapter.apply(factory));
      Found<F> other = more.byIdentifier.putIfAbsent(factory.identifier(), found);
      if (other != null) {
        throw PplException.semantic(
                "two kinds of %s are called '%s': %s and %s"
                    .formatted(
                        role,
                        factory.identifier(),
                        origin(other.provider()),
                        origin(found.provider())))
            .withHint("take one of them off the class path");
      }
    }
    return more;
  }

  public String role() {
    return role;
  }

  /** In alphabetical order. */
  public Set<String> identifiers() {
    return new TreeSet<>(byIdentifier.keySet());
  }

  /** In the order in which they are listed. */
  public List<F> all() {
    return byIdentifier.values().stream().map(Found::factory).toList();
  }

  public Optional<F> find(String identifier) {
    return Optional.ofNullable(byIdentifier.get(identifier)).map(Found::factory);
  }

  private <G extends Factory> Collection<G> load(Class<G> type) {
    Map<Class<?>, G> factories = new LinkedHashMap<>();
    ClassLoader loader = loader();
    try {
      for (Class<? extends Factory> service : List.of(Factory.class, type)) {
        for (var provider : ServiceLoader.load(service, loader).stream().toList()) {
          if (type.isAssignableFrom(provider.type())) {
            factories.putIfAbsent(provider.type(), type.cast(provider.get()));
          }
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw PplException.runtime(
              "cannot load the kinds of "
                  + role
                  + ": "
                  + e
                  + (e.getCause() == null ? "" : ": " + e.getCause()),
              e)
          .withHint("an extension needs its own libraries on the class path too");
    }
    return factories.values();
  }

  /**
   * The thread's loader sees a job's own jars, but may belong to a framework that cannot see ours.
   */
  private static ClassLoader loader() {
    ClassLoader ours = Factory.class.getClassLoader();
    ClassLoader threads = Thread.currentThread().getContextClassLoader();
    try {
      return threads != null
              && Class.forName(Factory.class.getName(), false, threads) == Factory.class
          ? threads
          : ours;
    } catch (ClassNotFoundException e) {
      return ours;
    }
  }

  private static String origin(Class<?> provider) {
    CodeSource jar = provider.getProtectionDomain().getCodeSource();
    return provider.getName() + (jar == null ? "" : " in " + jar.getLocation());
  }
}
