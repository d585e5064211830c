package io.pplflink.it;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.pplflink.diagnostic.PplException;
import io.pplflink.diagnostic.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.annotation.Internal;
import org.apache.flink.annotation.PublicEvolving;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use those before it, and none after it. */
  private static final List<String> MODULES =
      List.of(
          "resolution",
          "operators",
          "connectors",
          "ppl-flink",
          "parquet",
          "opensearch",
          "explorer",
          "cli");

  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(MODULES.stream().map(ArchitectureTest::classesOf).toList());

  private static final DescribedPredicate<JavaClass> API =
      describe(
          "API",
          type ->
              !type.getPackageName().startsWith("io.pplflink.internal")
                  && type.getModifiers().contains(JavaModifier.PUBLIC));

  private static Path classesOf(String module) {
    return ROOT.resolve(module).resolve("target/classes");
  }

  private static DescribedPredicate<JavaClass> in(List<String> modules) {
    return describe(
        "in " + modules,
        type ->
            type.getName().startsWith("io.pplflink.")
                && modules.stream()
                    .anyMatch(
                        module ->
                            Files.exists(
                                classesOf(module)
                                    .resolve(type.getName().replace('.', '/') + ".class"))));
  }

  @Test
  void moduleUsesNoneThatComesAfterIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      noClasses()
          .that(in(MODULES.subList(i, i + 1)))
          .should()
          .dependOnClassesThat(in(MODULES.subList(i + 1, MODULES.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void languageAndRowsKnowNothingOfFlinkOrKafka() {
    noClasses()
        .that(in(List.of("resolution", "operators")))
        .and()
        .resideOutsideOfPackages(
            "..internal.runtime..",
            "..internal.quantity",
            "..internal.unstable..",
            "..internal.flink..",
            "io.pplflink.spi")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(sources().map(Path::getParent).distinct())
        .isNotEmpty()
        .allMatch(folder -> Files.exists(folder.resolve("package-info.java")));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            sources()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.equals("package-info.java")))
        .doesNotHaveDuplicates();
  }

  @Test
  void connectorsHoldNoJoinSessionOrAggregate() {
    noClasses()
        .that(in(List.of("connectors")))
        .should()
        .haveNameMatching(".*(Join|Session|Aggregat).*")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("..runtime.join", "..runtime.session", "..runtime.aggregate")
        .check(PRODUCT);
  }

  private static Stream<Path> sources() {
    List<Path> sources = new ArrayList<>();
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
        files.filter(Files::isRegularFile).forEach(sources::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return sources.stream();
  }

  @Test
  void onlyItsOwnModuleKnowsParquet() {
    noClasses()
        .that(not(in(List.of("parquet"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.parquet..", "io.pplflink.internal.parquet..")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesFlinksPlannerOrShadedLibraries() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink.table.planner..",
            "org.apache.calcite..",
            "org.apache.flink.calcite..",
            "org.apache.flink.shaded..")
        .check(PRODUCT);
  }

  @Test
  void flinksInternalClassesAreUsedInOnePackage() {
    List<String> inPublicSignatures =
        List.of(
            // Flink hands these to whoever implements its public operators, comparators and sinks.
            "StreamRecord",
            "WatermarkStatus",
            "StreamingRuntimeContext",
            "MemorySegment",
            "InitContext",
            "KafkaSinkContext",
            // The default of a public annotation, and the only factory for a public interface.
            "UnknownSerializer",
            "InputTypeStrategies");

    assertThat(
            PRODUCT.stream()
                .filter(type -> !type.getPackageName().contains(".internal.unstable"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().isAnnotatedWith(Internal.class))
                .filter(use -> !inPublicSignatures.contains(use.getTargetClass().getSimpleName()))
                .map(
                    use ->
                        use.getOriginClass().getSimpleName()
                            + " uses "
                            + use.getTargetClass().getSimpleName())
                .distinct())
        .isEmpty();
  }

  @Test
  void whatIsNotInternalIsMarkedAsApi() {
    // The diagnostics are API too, but their module has no Flink to take the annotation from.
    classes()
        .that(API)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotBelongToAnyOf(PplException.class, Span.class)
        .should()
        .beAnnotatedWith(PublicEvolving.class)
        .check(PRODUCT);
  }

  @Test
  void apiShowsNoInternalType() {
    List<JavaMember> members =
        PRODUCT.that(API).stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertThat(members)
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream()
                    .anyMatch(type -> type.getPackageName().startsWith("io.pplflink.internal")));
  }
}
