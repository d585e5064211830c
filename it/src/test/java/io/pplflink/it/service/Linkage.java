package io.pplflink.it.service;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds what a jar uses of Flink that a distribution lacks, and what it fails to implement there.
 */
final class Linkage implements AutoCloseable {
  private static final Pattern FLINK_TYPE = Pattern.compile("org/apache/flink/[\\w/$]+");

  private final Path jar;
  private final URLClassLoader files;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

  Linkage(Path jar, List<Path> distribution) throws IOException {
    this.jar = jar;
    List<URL> urls = new ArrayList<>();
    for (Path each : Stream.concat(distribution.stream(), Stream.of(jar)).toList()) {
      urls.add(each.toUri().toURL());
    }
    files = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** What is missing, by the class of the jar that misses it. */
  SortedMap<String, SortedSet<String>> faults() throws IOException {
    SortedMap<String, SortedSet<String>> faults = new TreeMap<>();
    try (var entries = new JarFile(jar.toFile())) {
      entries.stream()
          .map(entry -> entry.getName())
          .filter(name -> name.startsWith("io/pplflink/") && name.endsWith(".class"))
          .map(name -> find(name.substring(0, name.length() - ".class".length())).orElseThrow())
          .forEach(
              type ->
                  check(
                      type,
                      fault ->
                          faults.computeIfAbsent(type.name, name -> new TreeSet<>()).add(fault)));
    }
    return faults;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }

  private void check(ClassNode type, Consumer<String> faults) {
    checkTypes(type.superName + " " + type.interfaces, faults);
    type.fields.forEach(field -> checkTypes(field.desc, faults));
    for (MethodNode method : type.methods) {
      checkTypes(method.desc, faults);
      method.instructions.forEach(instruction -> check(instruction, faults));
    }
    if ((type.access & Opcodes.ACC_ABSTRACT) == 0) {
      List<MethodNode> methods =
          withAncestors(type.name).flatMap(each -> each.methods.stream()).toList();
      methods.stream()
          .filter(
              wanted ->
                  methods.stream()
                      .noneMatch(
                          given ->
                              (given.access & Opcodes.ACC_ABSTRACT) == 0
                                  && given.name.equals(wanted.name)
                                  && given.desc.equals(wanted.desc)))
          .forEach(wanted -> faults.accept("abstract " + wanted.name + wanted.desc));
    }
  }

  private void check(AbstractInsnNode instruction, Consumer<String> faults) {
    if (instruction instanceof MethodInsnNode call) {
      checkMember(call.owner, call.name, call.desc, faults);
    } else if (instruction instanceof FieldInsnNode field) {
      checkMember(field.owner, field.name, field.desc, faults);
    } else if (instruction instanceof TypeInsnNode use) {
      checkTypes(use.desc, faults);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
      checkTypes(lambda.desc, faults);
      for (Object argument : lambda.bsmArgs) {
        if (argument instanceof Handle target) {
          checkMember(target.getOwner(), target.getName(), target.getDesc(), faults);
        }
      }
    }
  }

  private void checkMember(String owner, String name, String descriptor, Consumer<String> faults) {
    checkTypes(owner, faults);
    boolean found =
        withAncestors(owner)
            .anyMatch(
                type ->
                    type.methods.stream()
                            .anyMatch(m -> m.name.equals(name) && m.desc.equals(descriptor))
                        || type.fields.stream()
                            .anyMatch(f -> f.name.equals(name) && f.desc.equals(descriptor)));
    if (!found && !owner.startsWith("java/") && find(owner).isPresent()) {
      faults.accept(owner + "." + name + descriptor);
    }
  }

  private void checkTypes(String text, Consumer<String> faults) {
    FLINK_TYPE
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(name -> find(name).isEmpty())
        .forEach(faults);
  }

  private Stream<ClassNode> withAncestors(String name) {
    return find(name).stream()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type),
                    Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                        .flatMap(this::withAncestors)));
  }

  private Optional<ClassNode> find(String name) {
    return classes.computeIfAbsent(name, this::read);
  }

  private Optional<ClassNode> read(String name) {
    try (InputStream bytes = files.getResourceAsStream(name + ".class")) {
      if (bytes == null) {
        return Optional.empty();
      }
      var type = new ClassNode();
      new ClassReader(bytes)
          .accept(
              type,
              name.startsWith("io/pplflink/") ? ClassReader.SKIP_DEBUG : ClassReader.SKIP_CODE);
      return Optional.of(type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
