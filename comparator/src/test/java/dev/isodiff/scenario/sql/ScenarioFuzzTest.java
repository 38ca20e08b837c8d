package dev.isodiff.scenario.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.load.Catalogue;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Any text gives a scenario or a clean error. {@code -Disodiff.fuzz.rounds} makes a longer run. */
class ScenarioFuzzTest {
  private static final List<String> FRAGMENTS =
      List.of(
          "'",
          "\"",
          "`",
          "$$",
          "$a$",
          "E'",
          "\\",
          "\\gset",
          " \\gset p_\n",
          ";",
          "\n",
          "\n\n",
          "--",
          "-- T1",
          " -- t2. x\n",
          "/*",
          "*/",
          "/**/",
          "/*!50003 ",
          "/*M! x */",
          "/*+ x */",
          "\nB[mariadb]: ",
          "\n-- expect[mysql < 8.4]: ok\n",
          "#",
          ":",
          "::",
          ":x",
          ":A.x",
          "A: ",
          "\nB[mysql]: ",
          "\nB[postgres]: ",
          "setup: ",
          "[",
          "]",
          "(",
          ")",
          ",",
          "\u00A0",
          "\u200B",
          "‘",
          "é",
          "😀",
          "\t",
          "\n-- expect: ",
          "rows (",
          "error ",
          "count 9",
          "\n-- invariant: SELECT ",
          "\n--   ",
          "\n-- level: ",
          "\n-- fixed-by: ",
          "CREATE FUNCTION ",
          "BEGIN ",
          "END ",
          "1e",
          "a-");

  @Test
  void survivesDamagedScenariosAndWritesBackThoseThatItAccepts() {
    List<Scenario> seeds = Catalogue.scenarios();
    Random random = new Random(8);
    int rounds = Integer.getInteger("isodiff.fuzz.rounds", 4_000);
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      String text = damage(seeds.get(random.nextInt(seeds.size())).source(), random);
      Optional<Scenario> scenario = readOrRefuse(text);
      if (scenario.isPresent()) {
        accepted++;
        assertThat(readOrRefuse(ScenarioWriter.write(scenario.get())).map(Outline::behaviour))
            .as(text)
            .contains(Outline.behaviour(scenario.get()));
      }
    }
    assertThat(accepted).isBetween(rounds / 10, rounds * 9 / 10);
  }

  /** Repetition is what overflows a stack or makes a pattern take for ever. */
  @ParameterizedTest
  @FieldSource("FRAGMENTS")
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void survivesAFragmentRepeated(String fragment) {
    for (String opening : List.of("", "A: SELECT ", "A: END;\n-- expect: ", "A: END; -- T1")) {
      readOrRefuse(opening + fragment.repeat(10_000));
    }
  }

  private static String damage(String source, Random random) {
    StringBuilder text = new StringBuilder(source);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int start = random.nextInt(text.length());
      int removed = random.nextBoolean() ? 0 : random.nextInt(30);
      text.replace(start, start + removed, FRAGMENTS.get(random.nextInt(FRAGMENTS.size())));
    }
    return text.toString();
  }

  private static Optional<Scenario> readOrRefuse(String text) {
    try {
      return Optional.of(ScenarioReader.read("s", text));
    } catch (ScriptException refusal) {
      assertThat(refusal).hasMessageMatching("s:[1-9]\\d*: [^\\n]+");
      return Optional.empty();
    }
  }
}
