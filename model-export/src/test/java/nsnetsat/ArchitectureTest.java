package nsnetsat;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. They are here because this module is built last. */
class ArchitectureTest {
  private static final Pattern OWN_DEPENDENCY =
      Pattern.compile("<dependency>\\s*<groupId>nsnetsat</groupId>\\s*<artifactId>(.*?)<");

  private static final String[] API = {"nsnetsat", "nsnetsat.sat4j"};
  private static final JavaClasses SOLVER = classesOf("sls-solver");
  private static final JavaClasses ALL =
      classesOf("sls-solver", "nsnet-bridge", "model-export", "competition-bench");

  @ParameterizedTest
  @CsvSource({
    "sls-solver, ''",
    "nsnet-bridge, sls-solver",
    "competition-bench, nsnet-bridge",
    "model-export, competition-bench"
  })
  void eachModuleHasOnlyItsArrow(String module, String dependency) throws Exception {
    String pom = Files.readString(Path.of("..", module, "pom.xml"));
    List<String> found = OWN_DEPENDENCY.matcher(pom).results().map(m -> m.group(1)).toList();

    assertThat(String.join(" ", found)).isEqualTo(dependency);
  }

  @Test
  void theSolverNeedsNoNativeCode() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java..",
            "nsnetsat..",
            "org.sat4j..",
            "kodkod..",
            "org.apache.commons..",
            "org.tukaani..",
            "org.jspecify..")
        .check(SOLVER);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(ALL.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sls-solver", "nsnet-bridge", "competition-bench", "model-export"})
  void eachPackageStatesItsJobAndIsOnTheMap(String module) throws Exception {
    String map = Files.readString(Path.of("../docs/architecture.md"));
    List<String> packages =
        classesOf(module).stream().map(JavaClass::getPackageName).distinct().toList();

    assertThat(packages)
        .isNotEmpty()
        .allSatisfy(name -> {
          Path source = Path.of("..", module, "src/main/java", name.replace('.', '/'));
          assertThat(source.resolve("package-info.java")).exists();
          assertThat(map).contains("`" + name.replace("nsnetsat.internal.", "") + "`");
        });
  }

  @Test
  void onlyTheCommandLayerPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("nsnetsat.internal.cli")
        .and()
        .haveSimpleNameNotEndingWith("Main")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(ALL);
  }

  @Test
  void nothingOpensAConnection() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(http\\..*|Http.*|.*Socket)|java\\.nio\\..*SocketChannel")
        .check(ALL);
  }

  @Test
  void applicationsStandAboveTheApiAndTheApiAboveAllElse() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("app")
        .definedBy("nsnetsat.app..")
        .layer("API")
        .definedBy(API)
        .layer("internal")
        .definedBy("nsnetsat.internal..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("API")
        .mayOnlyBeAccessedByLayers("app")
        .check(ALL);
  }

  @Test
  void theApiShowsNoInternalType() {
    List<JavaMember> api =
        SOLVER.stream()
            .filter(resideInAnyPackage(API))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertThat(api)
        .isNotEmpty()
        .noneMatch(
            m -> m.getAllInvolvedRawTypes().stream().anyMatch(resideInAPackage("..internal..")));
  }

  private static JavaClasses classesOf(String... modules) {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter()
        .importPaths(Stream.of(modules).map(m -> Path.of("..", m, "target", "classes")).toList());
  }
}
