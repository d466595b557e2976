package io.polyeval;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports point one way. */
class LayeringTest {
  private static final List<String> LAYERS =
      List.of(
          "support",
          "simd",
          "ntt",
          "ring",
          "poly",
          "multipoint",
          "matrix",
          "factor",
          "input",
          "output",
          "spark",
          "cli");
  private static final List<String> CORE = LAYERS.subList(0, LAYERS.indexOf("input"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.polyeval");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "io.polyeval." + layer + "..").toArray(String[]::new);
  }

  @Test
  void everyClassHasALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
  }

  @Test
  void aLayerUsesOnlyThoseBeforeIt() {
    for (int next = 1; next < LAYERS.size(); next++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, next)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(next, next + 1)))
          .check(PRODUCT);
    }
  }

  @Test
  void theCoreKnowsNeitherSparkNorFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(CORE))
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
        .resideOutsideOfPackages(packages(List.of(layer)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
