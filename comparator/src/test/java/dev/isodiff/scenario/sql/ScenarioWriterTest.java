package dev.isodiff.scenario.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.load.Catalogue;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ScenarioWriterTest {
  @Test
  void writesTheCatalogueSoThatItReadsBackTheSame() {
    assertThat(Catalogue.scenarios()).isNotEmpty().allSatisfy(ScenarioWriterTest::readsBack);
  }

  @Test
  void keepsApartWhatWouldOtherwiseJoinOrChangeItsMeaning() {
    readsBack(
        ScenarioReader.read(
            "s",
            """
            setup: SELECT 1 -- T1 is no tag here
              + 1;
            A[postgres]: one; -- about the first step
            -- expect: ok

            A[mysql]: two;
            select 3; -- T1. level: a note, not a directive
            """));
  }

  @Test
  void tellsOnErrorFromNotesOnErrors() {
    String notes = "-- On error: the client gives up.\n--\n-- No error: it goes on.\nA: BEGIN;";
    Scenario plain = ScenarioReader.read("s", notes);
    Scenario retrying = ScenarioReader.read("s", "-- On error: Retry\n" + notes);

    assertThat(plain.script().onError()).isEqualTo(OnError.CONTINUE);
    assertThat(retrying.script().onError()).isEqualTo(OnError.RETRY);
    assertThat(retrying.description().paragraphs()).hasSize(2);
    readsBack(retrying);
  }

  @Test
  void givesEverySessionALabelOfItsOwn() {
    DialectSql sql = DialectSql.everywhere(new Statement("SELECT 1 -- one", 1, false));
    List<Step> steps =
        List.of(
            new Step(1, "a b", sql, List.of()),
            new Step(2, "A_B", sql, List.of()),
            new Step(3, "setup", sql, List.of()));
    Script script = new Script(List.of(), steps, Optional.empty());
    String text =
        ScenarioWriter.scenario("s", Level.DEFAULT, script, Description.titled("s")).source();
    assertThat(Outline.steps(ScenarioReader.read("s", text)))
        .containsExactly("a_b: SELECT 1", "session1: SELECT 1", "session2: SELECT 1");
  }

  private static void readsBack(Scenario scenario) {
    Scenario copy = ScenarioReader.read(scenario.name(), ScenarioWriter.write(scenario));
    assertThat(Outline.behaviour(copy)).isEqualTo(Outline.behaviour(scenario));
    assertThat(copy.script().onError()).isEqualTo(scenario.script().onError());
    assertThat(Outline.notes(copy)).isEqualTo(Outline.notes(scenario));
    assertThat(copy.description())
        .usingRecursiveComparison()
        .ignoringFields("topic", "schedule.value.line")
        .isEqualTo(scenario.description());
  }
}
