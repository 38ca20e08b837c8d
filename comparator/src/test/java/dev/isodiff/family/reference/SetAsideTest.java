package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.Results;
import dev.isodiff.testing.TestDumps;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServers;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetAsideTest {
  /** The engine has neither text search nor GIN indexes, and runs no C. */
  private static final String DUMP =
      """
      -- begin dump: postgres
      CREATE EXTENSION IF NOT EXISTS pgcrypto WITH SCHEMA public;
      CREATE FUNCTION public.native() RETURNS trigger LANGUAGE internal AS 'suppress_redundant_updates_trigger';
      CREATE FUNCTION public.words(t text) RETURNS tsvector LANGUAGE sql AS 'SELECT to_tsvector(t)';
      CREATE TABLE public.plain (id int PRIMARY KEY, document int);
      CREATE TABLE public.author (id int PRIMARY KEY);
      CREATE TABLE public.document (id int PRIMARY KEY, author int REFERENCES public.author, body tsvector);
      CREATE TABLE public.watched (id int PRIMARY KEY, plain int REFERENCES public.plain ON DELETE CASCADE);
      CREATE TABLE public.tagged (id int, tags int[]);
      CREATE TABLE public.counts (n bigint);
      CREATE VIEW public.through AS SELECT id FROM public.tagged;
      INSERT INTO public.plain VALUES (1, 1), (2, 2);
      INSERT INTO public.author VALUES (1);
      INSERT INTO public.watched VALUES (1, 2);
      INSERT INTO public.document VALUES (1, 1, 'a');
      INSERT INTO public.counts SELECT count(*) FROM public.document;
      CREATE INDEX by_tag ON public.tagged USING gin (tags);
      CREATE TRIGGER quiet BEFORE UPDATE ON public.watched FOR EACH ROW EXECUTE FUNCTION public.native();
      -- end dump
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          UPDATE plain SET document = 5 WHERE id = 1 RETURNING id | [[1]]
          SELECT id FROM watched                                  | [[1]]
          SELECT id FROM author                                   | [[1]]
          SELECT * FROM nowhere_at_all WHERE 1 +                  | syntax-error
          SELECT id FROM document                                 | unsupported
          UPDATE watched SET id = id                              | unsupported
          DELETE FROM plain WHERE id = 2                          | unsupported
          DELETE FROM author                                      | unsupported
          SELECT id FROM through                                  | unsupported
          SELECT n FROM counts                                    | unsupported
          SELECT words('a')                                       | unsupported
          SELECT digest('a', 'md5')                               | unsupported
          CREATE TABLE document (id int)                          | unsupported
          """)
  void aStepIsUnsupportedOnlyIfItDependsOnWhatWasSetAside(String sql, String result) {
    assertThat(Traces.run(TestEngines.reference(), DUMP + "A: " + sql + ";"))
        .startsWith("1=" + result + " ");
  }

  @Test
  void tablesWhoseRowsAreUnknownAreLeftOutAndNamed() {
    Engine engine = TestEngines.reference();
    Script script =
        ScenarioReader.read("test", DUMP + "A: INSERT INTO plain VALUES (3, 3);").script();
    Trace.Ran run = (Trace.Ran) Runner.run(engine, script, Level.DEFAULT);
    assertThat(run.finalTables()).containsOnlyKeys("author", "plain", "tagged", "watched");
    assertThat(run.tableNotes().setAside()).contains("counts", "document");
    assertThat(run.tableNotes().untouched()).containsOnly("author", "tagged", "watched");
    assertThat(engine.warnings())
        .singleElement()
        .asString()
        .contains("an index or policy on tagged, document, native");
    assertThat(Traces.tell(Runner.run(engine, script, Level.DEFAULT))).isEqualTo(Traces.tell(run));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--create", "--inserts"})
  void aRealDumpGivesWhatPostgresGives(String option, @TempDir Path folder) throws IOException {
    TestDumps.postgres(folder.resolve("shop.sql"), option);
    Path file =
        Files.writeString(
            folder.resolve("test.sql"),
            """
            -- include: shop.sql
            A: BEGIN;
            A: DELETE FROM account WHERE id = 1;
            B: INSERT INTO transfer (account_id) VALUES (1);
            A: COMMIT;
            B: INSERT INTO account (owner) VALUES ('Cy') RETURNING id;
            B: INSERT INTO transfer (account_id) VALUES (4) RETURNING id;
            """);
    Path report = folder.resolve("report");
    Cli.Output output =
        Cli.run(
            "run",
            file.toString(),
            "-e",
            "reference",
            "-e",
            TestServers.postgres().option("pg"),
            "--fail-on",
            "difference",
            "-o",
            report.toString());
    assertThat(output.status()).as(output.out() + output.err()).isZero();
    assertThat(output.out())
        .contains("final account", "final transfer", "other tables")
        .doesNotContain("unsupported", "final session");
    assertThat(Results.in(report).root().at("/runs/0/steps/5/rows").toString())
        .isEqualTo("[[\"4\"]]");
    assertThat(Results.in(report).root().at("/runs/1/final/session")).hasSize(5);
  }
}
