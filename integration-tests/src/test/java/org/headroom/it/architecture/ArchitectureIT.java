package org.headroom.it.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, held against the compiled classes of every bundle. */
class ArchitectureIT {
  private static final Path BUNDLES = Headroom.ROOT.resolve("bundles").toAbsolutePath().normalize();

  /** The folders of {@code bundles/}. Each may use those before it. */
  private static final List<String> LAYERS =
      List.of(
          "api",
          "testkit",
          "client",
          "services",
          "core",
          "networks",
          "study",
          "live",
          "cluster",
          "sdk");

  /** Names that several classes may have, since they play the same part wherever they stand. */
  private static final Set<String> ROLES = Set.of("package-info", "Config");

  private static JavaClasses classes;

  @BeforeAll
  static void read() throws IOException {
    List<Path> folders =
        Pattern.compile("<module>(.*)</module>")
            .matcher(Files.readString(BUNDLES.resolve("pom.xml")))
            .results()
            .map(module -> BUNDLES.resolve(module.group(1)))
            .filter(bundle -> Files.exists(bundle.resolve("src/main/java")))
            .map(bundle -> bundle.resolve("target/classes"))
            .toList();
    assertThat(folders).isNotEmpty().allSatisfy(folder -> assertThat(folder).isNotEmptyDirectory());
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes = new ClassFileImporter().importPaths(folders);
  }

  @Test
  void aBundleUsesOnlyItsOwnLayerAndEarlierOnes() {
    assertThat(classes.stream().map(type -> bundle(type).getName(0).toString()).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
    assertNoUse((user, used) -> layer(used) > layer(user));
  }

  @Test
  void aServiceUsesNoBundleButTheApi() {
    assertNoUse((user, used) -> user.startsWith("services") && !used.startsWith("api"));
  }

  @Test
  void noBundleUsesAServiceDirectly() {
    assertNoUse((user, used) -> used.startsWith("services"));
  }

  @Test
  void nothingThatLearnsOrDecidesSeesTheTruth() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.headroom.api",
            "org.headroom.api.service",
            "org.headroom.prior..",
            "org.headroom.congestion..",
            "org.headroom.inference..",
            "org.headroom.policy..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.headroom.api.simulation..")
        .check(classes);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.headroom.(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void noTwoClassesShareAName() {
    Map<String, List<String>> namesakes =
        classes.stream()
            .filter(type -> type.isTopLevelClass() && !ROLES.contains(type.getSimpleName()))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(namesakes.values().stream().filter(names -> names.size() > 1)).isEmpty();
  }

  @Test
  void servletsAndJettyStayInTheHttpLayer() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..http..", "org.headroom.dashboard..")
        .and()
        .haveNameNotMatching("org\\.headroom\\.server\\.internal\\.(Http|Jetty)[^.]*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.servlet..", "org.eclipse.jetty..", "org.apache.felix.http..")
        .check(classes);
  }

  /** The routes and their statuses are known only to the package that puts the server together. */
  @Test
  void theDomainDoesNotUseTheHttpLayer() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..http..", "org.headroom.server.internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.headroom..http..")
        .check(classes);
  }

  /** Takes the folders of two different bundles, such as {@code core/controller}. */
  private static void assertNoUse(BiPredicate<Path, Path> forbidden) {
    assertThat(
            classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> classes.contain(target(use).getName()))
                .filter(
                    use -> {
                      Path user = bundle(use.getOriginClass());
                      Path used = bundle(target(use));
                      return !user.equals(used) && forbidden.test(user, used);
                    })
                .map(Dependency::getDescription))
        .isEmpty();
  }

  private static JavaClass target(Dependency use) {
    return use.getTargetClass().getBaseComponentType();
  }

  private static int layer(Path bundle) {
    return LAYERS.indexOf(bundle.getName(0).toString());
  }

  private static Path bundle(JavaClass type) {
    Path folder = BUNDLES.relativize(Path.of(type.getSource().orElseThrow().getUri()));
    while (!folder.endsWith("target")) {
      folder = requireNonNull(folder.getParent());
    }
    return requireNonNull(folder.getParent());
  }
}
