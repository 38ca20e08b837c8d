package dev.isodiff.textbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Result;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.TestEngines;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTranslatorTest {
  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql"})
  void aReadShowsWhoseWriteItSaw(String engine) {
    assertThat(reads(engine, "R1(x) W1(x) R1(x) W1(x) C1 W2(x) A2 R3(x) R3(t) I3(t.4) W3(t) R3(t)"))
        .containsExactly("[[x, initial]]", "[[x, T1]]", "[[x, T1#2]]", "[]", "[[4, T3#2]]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql"})
  void namesThatSqlWouldRefuseOrConfuseStayApart(String engine) {
    String writes = "W1(x) W1(order.a) W1(名.前) W1(pg_class.1) W1(1.1) W1(items.1) C1 ";

    assertThat(reads(engine, writes + "R2(X) R2(ẋ) R2(Order.a) R2(order.A) R2(名) R2(1) R2(x)"))
        .containsExactly(
            "[[X, initial]]",
            "[[ẋ, initial]]",
            "[[a, initial]]",
            "[[A, initial]]",
            "[[前, T1]]",
            "[[1, T1]]",
            "[[x, T1]]");
  }

  private static List<String> reads(String engine, String schedule) {
    Scenario scenario = ScheduleTranslator.of(Schedules.of(schedule));
    Trace trace = Runner.run(TestEngines.named(engine), scenario.script(), scenario.level());
    return ((Trace.Ran) trace)
        .steps().stream()
            .map(step -> ((Outcome.Finished) step.outcome()).result())
            .filter(result -> result instanceof Result.Rows || result instanceof Result.Failure)
            .map(result -> result instanceof Result.Rows rows ? rows.rows() : result)
            .map(Object::toString)
            .toList();
  }

  @Property(seed = "6", tries = 300)
  void theScenarioCarriesItsSchedule(@ForAll("schedules") Schedule schedule) {
    ScheduleMapping mapping = ScheduleMapping.of(ScheduleTranslator.of(schedule)).orElseThrow();

    assertThat(mapping.schedule().operations()).isEqualTo(schedule.operations());
    assertThat(schedule.operations())
        .allMatch(operation -> mapping.placeOf(mapping.stepOf(operation)) == operation.step());
  }

  @Provide
  Arbitrary<Schedule> schedules() {
    return Schedules.random();
  }

  @Test
  void theCataloguesClassicsAreTheirSchedulesTranslated() {
    List<Scenario> classics =
        Catalogue.scenarios().stream()
            .filter(scenario -> scenario.description().topic().equals("textbook"))
            .toList();

    assertThat(classics).hasSizeGreaterThanOrEqualTo(10);
    for (Scenario classic : classics) {
      Schedule schedule = ScheduleMapping.of(classic).orElseThrow().schedule();
      assertThat(sql(classic)).as(classic.name()).isEqualTo(sql(ScheduleTranslator.of(schedule)));
    }
  }

  private static List<String> sql(Scenario scenario) {
    return Stream.concat(
            scenario.script().setup().stream(),
            scenario.script().steps().stream().map(step -> step.sql()))
        .map(sql -> sql.in(PostgresDialect.FLAVOR).orElseThrow().sql())
        .toList();
  }
}
