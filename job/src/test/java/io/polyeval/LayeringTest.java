package io.polyeval;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.polyeval.api.ClassSignatures;
import io.polyeval.ring.Domain;
import io.polyeval.support.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The folders keep the shape that docs/architecture.md describes. */
class LayeringTest {
  /** A package may use those before it. One that is not listed counts as its parent. */
  private static final List<String> ORDER =
      List.of(
          """
          support simd ntt
          ring ring.batch ring.matrix ring.residues ring.plain ring.kind ring.word ring.limbs poly.dense
          ring.lifting ring.schoolbook ring.modular
          ring.extension ring.galois ring.binary ring.exact ring.floating ring.registry
          poly multipoint rows matrix factor spectral input output spark cli
          """
              .split("\\s+"));

  private static final int MAX_CLASSES_IN_PACKAGE = 20;

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.polyeval");

  private static Stream<JavaClass> files() {
    return PRODUCT.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  private static int layer(JavaClass type) {
    String name = type.getPackageName().replace("io.polyeval.", "");
    while (!ORDER.contains(name) && name.contains(".")) {
      name = name.substring(0, name.lastIndexOf('.'));
    }
    assertThat(ORDER).contains(name);
    return ORDER.indexOf(name);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    assertThat(PRODUCT.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("io.polyeval."))
        .filteredOn(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.polyeval.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void packagesAreSmallAndNamesUnique() {
    assertThat(files().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy(
            (name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MAX_CLASSES_IN_PACKAGE));
    assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheRegistryTestsForARing() {
    assertThat(PRODUCT.stream().flatMap(type -> type.getInstanceofChecks().stream()))
        .filteredOn(test -> test.getRawType().isAssignableTo(Domain.class))
        .isNotEmpty()
        .allMatch(test -> test.getOwner().getOwner().getSimpleName().equals("Rings"));
  }

  @Test
  void whatIsPublicIsApiOrMarkedInternal() throws Exception {
    assertThat(
            files()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.isAnnotatedWith(Internal.class))
                .filter(type -> !type.getPackage().isAnnotatedWith(Internal.class))
                .map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(
            ClassSignatures.listed(Path.of("..")).stream().map(Class::getName).toList());
  }

  @Test
  void theCoreKnowsNeitherSparkNorFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..input..", "..output..", "..spark..", "..cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("(org\\.apache|scala|java\\.nio\\.file)\\..*|java\\.io\\.File.*")
        .check(PRODUCT);
  }

  @Test
  void onlyTheKernelsUseTheVectorApi() {
    confine("jdk.incubator.vector..", "simd");
  }

  @Test
  void onlyTheCommandLineUsesPicocli() {
    confine("picocli..", "cli");
  }

  private static void confine(String library, String layer) {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.polyeval." + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
