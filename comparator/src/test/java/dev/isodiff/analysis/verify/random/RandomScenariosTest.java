package dev.isodiff.analysis.verify.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verify.Trial;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomScenariosTest {
  private static String text(long seed, int index) {
    Trial trial = RandomScenarios.trial(seed, index, Level.DEFAULT);
    return ScenarioWriter.scenario("x", Level.DEFAULT, trial.script(), Description.titled("x"))
        .source();
  }

  private static List<String> series(long seed, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(index -> text(seed, index)).toList();
  }

  @Test
  void seedAndIndexFixTheScenarioAndNoTwoAreAlike() {
    Set<String> distinct = new HashSet<>(series(1, 200));
    distinct.addAll(series(2, 200));

    assertThat(distinct).hasSize(400).contains(text(2, 150));
  }

  @Test
  void everyScenarioIsAValidFileOfTwoOrThreeSessions() {
    for (String text : series(3, 500)) {
      assertThat(ScenarioReader.read("x", text).script().sessions()).hasSizeBetween(2, 3);
    }
  }

  @Test
  void aThousandScenariosReachEveryFamily() {
    assertThat(String.join("\n", series(4, 1_000)))
        .contains(
            "ON DELETE SET DEFAULT",
            "ON UPDATE CASCADE",
            "PRIMARY KEY (grp, id)",
            "(abs(val))",
            "FULL JOIN",
            "HAVING",
            "UNION ALL",
            "NOT EXISTS",
            "WITH c AS (DELETE",
            " USING ",
            "DO UPDATE SET",
            "FOR KEY SHARE",
            "SKIP LOCKED",
            "IN SHARE ROW EXCLUSIVE MODE",
            "pg_advisory_xact_lock_shared",
            "ROLLBACK TO",
            "READ ONLY DEFERRABLE",
            "TRUNCATE",
            "ADD COLUMN",
            "nextval",
            "EXECUTE",
            "CREATE FUNCTION",
            "VACUUM",
            "\\gset");
  }
}
