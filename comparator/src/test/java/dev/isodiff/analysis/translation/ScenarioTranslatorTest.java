package dev.isodiff.analysis.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.FailOn;
import dev.isodiff.analysis.comparison.Gate;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.report.TranslationWording;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Translation;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestDumps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The servers judge each translation: the scripts' expect lines hold on all of them. */
class ScenarioTranslatorTest {
  private static final String[] ENGINES = {"reference", "postgres", "mysql", "mariadb"};

  private static final String AUDITED =
      """
      -- written-for: mysql
      CREATE TABLE item (id int PRIMARY KEY, n int);
      CREATE TABLE audit (id int);
      CREATE TRIGGER log_it AFTER UPDATE ON item FOR EACH ROW INSERT INTO audit VALUES (NEW.id);
      CREATE PROCEDURE unused() SELECT 1;
      INSERT INTO item VALUES (1, 0);
      %s
      A: SELECT n FROM item FOR UPDATE;
      A: UPDATE item SET n = 1;
      A: SELECT count(*) FROM audit;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mysql-types",
        "mysql-statements",
        "mysql-transactions",
        "mysql-clock",
        "postgres-types",
        "postgres-statements"
      })
  void meansTheSameOnEveryEngine(String name) {
    Scenario scenario =
        ScenarioLoader.loadOne(
            Checkout.home()
                .resolve("comparator/src/test/resources/translation/" + name + ".sql")
                .toString());

    // What is written for PostgreSQL is not translated for the reference engine.
    LevelComparison level =
        TranslatedRuns.run(
            scenario,
            name.startsWith("mysql") ? ENGINES : Arrays.copyOfRange(ENGINES, 1, ENGINES.length));

    assertThat(level.expectations()).isNotEmpty();
    TranslatedRuns.assertAgree(level);
    assertThat(level.notCompared()).noneMatch(Difference.InTable.class::isInstance);
    assertThat(level.scenario().translation().orElseThrow().targets())
        .hasSize(2)
        .allSatisfy(it -> assertThat(it.omissions()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "postgres, postgres, --no-comments",
    "postgres, postgres, --create",
    "mysql, mysql, --skip-comments",
    "mariadb, mariadb, --databases",
    "mariadb, mysql, --hex-blob"
  })
  void aRealDumpRunsOnTheOtherEngines(String dumped, String writtenFor, String option)
      throws IOException {
    Path dump = folder.resolve("shop.sql");
    switch (dumped) {
      case "postgres" -> TestDumps.postgres(dump, option);
      case "mysql" -> TestDumps.mysql(dump, option);
      default -> TestDumps.mariadb(dump, option);
    }
    Path file =
        Files.writeString(
            folder.resolve("case.sql"),
            """
            -- written-for: %s
            -- include: shop.sql
            A: INSERT INTO account (owner) VALUES ('New');
            A: SELECT id, balance FROM account WHERE owner IN ('New', 'O''Brien') ORDER BY id;
            -- expect: rows (2, 50), (4, 0)
            A: SELECT * FROM open_orders;
            -- expect: rows (2, 5.25)
            A: DELETE FROM customer WHERE id = 1;
            -- expect: error foreign-key-violation
            A: DELETE FROM account WHERE id = 1;
            A: SELECT count(*) FROM transfer;
            -- expect: rows (1)
            A: SELECT status FROM orders ORDER BY status;
            -- expect: rows ('new'), ('paid')
            """
                .formatted(writtenFor));

    LevelComparison level = TranslatedRuns.run(ScenarioLoader.loadOne(file.toString()), ENGINES);

    TranslatedRuns.assertAgree(level);
    assertThat(level.notCompared()).isEmpty();
    assertThat(
            TranslatedRuns.into(level, dumped.equals("postgres") ? "mysql" : "postgres")
                .omissions())
        .allMatch(omission -> omission.steps().isEmpty())
        .anyMatch(omission -> omission.object().matches("the trigger log_\\w+ on orders"))
        .anyMatch(omission -> omission.object().endsWith(" total_balance"));
  }

  @Test
  void aRealDifferenceIsStillFound() {
    LevelComparison level =
        TranslatedRuns.run(
            """
            -- written-for: mysql
            -- level: repeatable-read
            CREATE TABLE `t` (id int AUTO_INCREMENT PRIMARY KEY, n int) ENGINE=InnoDB;
            INSERT INTO t SET n = 1;
            A: START TRANSACTION;
            A: SELECT `n` FROM t;
            B: UPDATE t SET n = 2;
            A: UPDATE `t` SET n = 3;
            """,
            "reference",
            "postgres",
            "mysql");

    assertThat(level.disagreements())
        .singleElement()
        .extracting(Disagreement::difference)
        .isEqualTo(new Difference.AtStep(4, Difference.Rank.ERROR));
  }

  @Test
  void whatFollowsFromAMissingTriggerIsWarnedOfAndNotCompared() {
    LevelComparison level = TranslatedRuns.run(AUDITED.formatted(""), "postgres", "mysql");

    assertThat(level.disagreements()).isEmpty();
    assertThat(level.notCompared())
        .containsExactly(
            new Difference.AtStep(3, Difference.Rank.DATA), new Difference.InTable("audit"));
    assertThat(TranslatedRuns.narrator(level).summaries().inFull(level))
        .contains(
            "Step 2 depends on the trigger log_it on item, which PostgreSQL lacks, since it has no equivalent. Add a setup[postgres]: line for it.");
    assertThat(TranslationWording.overview(level.scenario().translation().orElseThrow()))
        .containsExactly(
            "Written for MySQL. Translated for PostgreSQL: 2 tables. Left out, and used by no step: the procedure unused.");
    assertThat(new Gate(Set.of(FailOn.DIFFERENCE)).failures(level))
        .containsExactly(new Gate.Unchecked(FailOn.DIFFERENCE));
  }

  @Test
  void aDialectLineSuppliesWhatHasNoEquivalent() {
    String trigger =
        """
        setup[postgres]: CREATE FUNCTION log_it() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit VALUES (NEW.id); RETURN NEW; END $$;
        setup[postgres]: CREATE TRIGGER log_it AFTER UPDATE ON item FOR EACH ROW EXECUTE FUNCTION log_it();
        """;

    LevelComparison level = TranslatedRuns.run(AUDITED.formatted(trigger), "postgres", "mysql");

    TranslatedRuns.assertAgree(level);
    assertThat(level.notCompared()).isEmpty();
    assertThat(TranslatedRuns.into(level, "postgres").firstDependentStep()).isEmpty();
  }

  @Test
  void aTableWithLinesOfItsOwnIsOnlyFilled() {
    LevelComparison level =
        TranslatedRuns.run(
            """
            -- written-for: mysql
            CREATE TABLE a (id int AUTO_INCREMENT PRIMARY KEY);
            setup[mysql]: CREATE TABLE b (id int AUTO_INCREMENT PRIMARY KEY, live tinyint(1));
            setup[postgres]: CREATE TABLE b (id int GENERATED ALWAYS AS IDENTITY, live smallint);
            INSERT INTO b SET live = TRUE;
            A: INSERT INTO b SET live = FALSE;
            A: SELECT * FROM b ORDER BY id;
            -- expect: rows (1, 1), (2, 0)
            """,
            "postgres",
            "mysql");

    TranslatedRuns.assertAgree(level);
  }

  @Test
  void rowsThatADialectLineWouldAddTwiceAreRefused() {
    LevelComparison level =
        TranslatedRuns.run(
            """
            -- written-for: mysql
            CREATE TABLE a (n int);
            setup[mysql]: INSERT INTO a SET n = 1;
            setup[postgres]: INSERT INTO a VALUES (1);
            INSERT INTO a VALUES (2);
            A: SELECT * FROM a;
            """,
            "postgres",
            "mysql");

    assertThat(level.disagreements()).isEmpty();
    assertThat(TranslatedRuns.narrator(level).stopReasons(level))
        .singleElement()
        .asString()
        .contains("changes the rows of a; move it below them");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          mysql    | SELECT GET_LOCK('a', 1)                             | function get_lock
          mysql    | SELECT @id FROM t                                   | a user variable that no step before has set
          mysql    | SELECT id ^ 2 FROM t                                | the operator XOR
          mysql    | UPDATE t, t AS u SET t.id = 5                       | an UPDATE of several tables
          postgres | SELECT generate_series(1, 2)                        | generate_series
          postgres | SELECT 2 ^ 3                                        | this operator
          postgres | LOCK TABLE t                                        | LOCK TABLE
          postgres | UPDATE t SET id = 3 WHERE id IN (SELECT id FROM t)  | target table
          """)
  void aStepThatCannotBeTranslatedIsNoDifference(String writtenFor, String sql, String reason) {
    LevelComparison level =
        TranslatedRuns.run(
            """
            -- written-for: %s
            CREATE TABLE t (id int PRIMARY KEY);
            INSERT INTO t VALUES (1);
            A: BEGIN;
            A: %s;
            A: COMMIT;
            """
                .formatted(writtenFor, sql),
            "postgres",
            "mysql");

    assertThat(level.disagreements()).isEmpty();
    assertThat(TranslatedRuns.narrator(level).stopReasons(level))
        .singleElement()
        .asString()
        .contains("step 2", "not translated", reason);
  }

  @Test
  void aFeatureThatTheServerRefusesIsLeftOutAndTheRestStays() {
    LevelComparison level =
        TranslatedRuns.run(
            """
            -- written-for: mysql
            SET sql_mode = '';
            CREATE TABLE post (id int PRIMARY KEY, slug varchar(9) UNIQUE, n int unsigned DEFAULT 7,
              edited datetime NOT NULL DEFAULT '0000-00-00 00:00:00', published date);
            INSERT INTO post VALUES (1, 'a', 1, '2024-01-01', '0000-00-00');
            A: SELECT id, n FROM post;
            A: UPDATE post SET n = -1;
            A: INSERT INTO post (id, slug, edited) VALUES (2, 'a', '2024-01-01');
            -- expect: error unique-violation
            """,
            "postgres",
            "mysql");

    TranslatedRuns.assertAgree(level);
    assertThat(level.notCompared())
        .containsExactly(new Difference.AtStep(2, Difference.Rank.ERROR));
    assertThat(TranslatedRuns.into(level, "postgres").omissions())
        .extracting(Translation.Omission::object, Translation.Omission::steps)
        .containsExactly(
            Tuple.tuple("the default of edited on post", List.of(3)),
            Tuple.tuple("the type date of published of post", List.of()));
  }

  @Test
  void aSetUpThatItsOwnEngineRefusesIsAMistakeInTheFile() {
    Scenario scenario =
        ScenarioReader.read(
            "test",
            "-- written-for: mysql\nCREATE TABLE t (id int);\nCREATE TABLE u (id jsonb);\nA: SELECT 1;");

    assertThatThrownBy(() -> TranslatedRuns.translate(scenario, "postgres"))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("test:3: the set-up is written for MySQL, which refused it: ");
  }
}
