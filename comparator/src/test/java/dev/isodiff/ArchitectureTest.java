package dev.isodiff;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.ENUMS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.INTERFACES;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.RECORDS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.isodiff.analysis.explain.DependencyGraph;
import dev.isodiff.analysis.explain.Explainer;
import dev.isodiff.analysis.explain.ScenarioExplainer;
import dev.isodiff.analysis.explore.ExampleRun;
import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.analysis.verify.TrialCounts;
import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.Observation;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Phenomenon;
import dev.isodiff.textbook.protocol.Protocol;
import dev.isodiff.textbook.protocol.ProtocolTrace;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-test/"))
          .importPackages("dev.isodiff");

  /** Each may use only those before it. */
  private static final List<String> DATA_FLOW =
      List.of("scenario", "engine", "family", "run", "analysis", "report", "cli");

  /** Classes that only hold a result, although they are not records. */
  private static final Class<?>[] RESULT_CLASSES = {
    DependencyGraph.class,
    ExampleRun.class,
    Labels.class,
    PrecedenceGraph.class,
    Schedule.class,
    TrialCounts.class
  };

  @Test
  void dataFlowsOneWay() {
    for (int later = 1; later < DATA_FLOW.size(); later++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              DATA_FLOW.subList(0, later).stream()
                  .map(ArchitectureTest::under)
                  .toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(under(DATA_FLOW.get(later)))
          .check(PRODUCT);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.isodiff.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theRunnerKnowsNoEngineByName() {
    noClasses()
        .that()
        .resideInAnyPackage(under("run"), under("spec"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.isodiff.engine.*..", under("family"), under("reference"), under("provision"))
        .check(PRODUCT);
  }

  @Test
  void noOtherCodeDependsOnAFamily() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.isodiff.family.*..",
            // These are about the reference engine and the PostgreSQL that it models.
            under("analysis.explain"),
            under("analysis.verify"),
            under("benchmark"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.isodiff.family.*..")
        .check(PRODUCT);
  }

  @Test
  void theReportRunsNothing() {
    noClasses()
        .that()
        .resideInAPackage(under("report"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "dev\\.isodiff\\.(engine\\.(Engine|Workspace|Session)|run\\.Runner|provision\\..*)")
        .check(PRODUCT);
  }

  @Test
  void theReportOnlyWordsAnExplanation() {
    noClasses()
        .that()
        .resideInAPackage(under("report"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Explainer.class,
            ScenarioExplainer.class,
            Database.class,
            Connection.class,
            Observation.class)
        .check(PRODUCT);
  }

  @Test
  void theEnginesTopPackageHoldsItsInterfaceAlone() {
    classes()
        .that()
        .resideInAPackage("dev.isodiff.reference")
        .should()
        .beInterfaces()
        .orShould()
        .beRecords()
        .orShould()
        .beEnums()
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("dev.isodiff.reference")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.isodiff.reference.*..")
        .check(PRODUCT);
  }

  /** A class with behaviour, such as a search or a checker, fails this without being listed. */
  @Test
  void theReportSeesOnlyTheResultsOfAnalysis() {
    noClasses()
        .that()
        .resideInAPackage(under("report"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(under("analysis"), under("textbook"), under("run"), under("graph"))
                .and(not(RECORDS.or(ENUMS).or(INTERFACES)))
                .and(not(belongToAnyOf(RESULT_CLASSES))))
        .check(PRODUCT);
  }

  /** The members are looked up, so that renaming one cannot leave a rule that matches nothing. */
  @Test
  void theReportNeitherSimulatesNorClassifiesASchedule() {
    Stream.of(
            PRODUCT.get(Protocol.class).getMethod("simulate", Schedule.class),
            PRODUCT.get(Phenomenon.class).getMethod("in", ProtocolTrace.class),
            PRODUCT.get(Classification.class).getMethod("of", Schedule.class),
            PRODUCT.get(ScheduleAnalysis.class).getMethod("of", Schedule.class),
            PRODUCT.get(PrecedenceGraph.class).getConstructor(Schedule.class))
        .forEach(
            member ->
                assertThat(member.getAccessesToSelf())
                    .as(member.getFullName())
                    .isNotEmpty()
                    .noneMatch(
                        access -> resideInAPackage(under("report")).test(access.getOriginOwner())));
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Map<String, List<String>> byName =
        PRODUCT.stream()
            .filter(each -> each.isTopLevelClass() && !each.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
  }

  @Test
  void theComparatorSeesOnlyTheEnginesTopPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage(under("reference"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.isodiff.reference.*..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageButTheApiIsMarkedInternal() {
    List<String> unmarked =
        PRODUCT.stream()
            .map(JavaClass::getPackage)
            .filter(each -> !isInternal(each))
            .map(JavaPackage::getName)
            .distinct()
            .toList();
    assertThat(unmarked).containsExactly("dev.isodiff.api");
  }

  private static boolean isInternal(JavaPackage each) {
    return each.tryGetAnnotationOfType(API.class)
        .filter(api -> api.status() == API.Status.INTERNAL)
        .isPresent();
  }

  private static String under(String name) {
    return "dev.isodiff." + name + "..";
  }
}
