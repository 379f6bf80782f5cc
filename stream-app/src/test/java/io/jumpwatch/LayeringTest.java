package io.jumpwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String KERNELS = "io.jumpwatch.kernels..";
  private static final String SCHEMAS = "io.jumpwatch.schemas..";
  private static final String CLI = "io.jumpwatch.cli..";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.jumpwatch");

  @Test
  void kernelsUseOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage(KERNELS)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(KERNELS, "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void kernelsDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage(KERNELS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.net..", "java.nio.file..", "java.nio.channels..")
        .check(PRODUCT);
  }

  @Test
  void schemasKnowNeitherTheOtherModulesNorKafka() {
    noClasses()
        .that()
        .resideInAPackage(SCHEMAS)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("(io\\.jumpwatch\\.(?!schemas\\.)|org\\.apache\\.kafka\\.|kafka\\.).*")
        .check(PRODUCT);
  }

  @Test
  void nothingDependsOnTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(CLI, "picocli..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.jumpwatch.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
