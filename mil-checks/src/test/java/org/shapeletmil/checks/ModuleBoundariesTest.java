package org.shapeletmil.checks;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Who may use whom, read from the compiled main classes of every module. */
class ModuleBoundariesTest {
  private static final String MODULES = "org.shapeletmil.checks.Project#modules";
  private static final String BOOST = "org\\.shapeletmil\\.boost\\.internal\\.";
  private static final String SPARK = "org.shapeletmil.spark..";

  /** These assemble the others. Every other module, a new one too, is a library. */
  private static final Set<String> APPLICATIONS = Set.of("bench", "cli", "spark");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Project.modules().stream().map(module -> module.resolve("target/classes")).toList());

  @ParameterizedTest
  @MethodSource(MODULES)
  void aModuleKeepsToItsOwnPackage(Project.Module module) {
    String folder = module.resolve("target/classes").toUri().getPath();
    classes()
        .that(
            describe(
                "are in " + module,
                (JavaClass type) ->
                    type.getSource().orElseThrow().getUri().getPath().startsWith(folder)))
        .should()
        .resideInAPackage(module.rootPackage() + "..")
        .check(CLASSES);
  }

  @Test
  void librariesMeetOnlyInTheApi() {
    for (Project.Module module : Project.modules()) {
      if (!APPLICATIONS.contains(module.name())) {
        noClasses()
            .that()
            .resideInAPackage(module.rootPackage() + "..")
            .should()
            .dependOnClassesThat(
                JavaClass.Predicates.resideInAPackage("org.shapeletmil..")
                    .and(
                        JavaClass.Predicates.resideOutsideOfPackages(
                            module.rootPackage() + "..", "org.shapeletmil.api..")))
            .check(CLASSES);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(MODULES)
  void internalPackagesStayInTheirModule(Project.Module module) {
    String own = module.rootPackage() + "..";
    String[] users =
        module.name().equals("boost")
            ? new String[] {own, SPARK, "org.shapeletmil.bench.internal.jmh.."}
            : new String[] {own};
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own + "internal..")
        .check(CLASSES);
  }

  @Test
  void noStageAfterTheRecipeAsksForTheKindOfData() {
    noClasses()
        .that()
        .haveNameMatching(BOOST + "(committee|fit|lpboost|weak|sampling)\\..*")
        // It hashes the values of any sample.
        .and()
        .doNotHaveSimpleName("Fingerprints")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            ".*\\.api\\.data\\.(DataKind|Series|Bag|Sequence)|" + BOOST + "recipe\\.\\w+Recipe")
        .orShould()
        .callMethodWhere(JavaCall.Predicates.target(HasName.Predicates.name("kind")))
        .check(CLASSES);
  }

  @Test
  void theFinalFitKnowsNoClassesAndNoOtherStage() {
    noClasses()
        .that()
        .haveNameMatching(BOOST + "fit\\..*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.api\\.(data|model)\\..*|" + BOOST + "(?!fit\\.).*")
        .check(CLASSES);
  }

  @Test
  void onlyTheSparkModuleUsesSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SPARK)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(SPARK, "org.apache.spark..", "scala..")
        .check(CLASSES);
  }

  @Test
  void onlyTheSparkModuleUsesJavaSerialization() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SPARK)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(Object(In|Out)put.*|Serializable|Externalizable)")
        .check(CLASSES);
  }

  @Test
  void everyPackageHasANullMarkedPackageInfo() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        // JMH generates these.
        .filteredOn(found -> !found.getName().endsWith(".jmh_generated"))
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class), "is @NullMarked");
  }
}
