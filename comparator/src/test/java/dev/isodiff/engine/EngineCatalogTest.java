package dev.isodiff.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.TestEngines;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineCatalogTest {
  private static final String SCRIPT =
      """
      setup[postgres]: CREATE TABLE "Sale" (id serial PRIMARY KEY, a int, b int, price numeric(9, 2) DEFAULT 0, made timestamp DEFAULT now(), UNIQUE (a, b));
      setup[mysql]: CREATE TABLE Sale (id int AUTO_INCREMENT PRIMARY KEY, a int, b int, price numeric(9, 2) DEFAULT 0, made timestamp DEFAULT now(), UNIQUE (a, b)) TABLESPACE innodb_system;
      setup[postgres]: INSERT INTO "Sale" (a) VALUES (1), (2);
      setup[mysql]: INSERT INTO Sale (a) VALUES (1), (2);
      A[postgres]: INSERT INTO "Sale" (a) VALUES (3);
      A[mysql]: INSERT INTO Sale (a) VALUES (3);
      """;

  @ParameterizedTest
  @ValueSource(strings = {"reference", "postgres", "mysql", "mariadb"})
  void tellsKeysAndDefaultsAndMovesASequence(String engine) {
    Script script = ScenarioReader.read("case", SCRIPT).script();
    List<Catalog> read = new ArrayList<>();
    StepListener mover =
        new StepListener() {
          @Override
          public void beforeFirstStep(Workspace workspace) {
            read.add(workspace.catalog());
            workspace.restart(List.of(read.get(0).sequences().get(0).startingAt(500)));
          }

          @Override
          public void afterStep(int step, Workspace workspace, List<Wait> waits) {}
        };

    var ran =
        (Trace.Ran)
            new Runner(TestEngines.named(engine), script)
                .drive(Level.DEFAULT, 1, mover, run -> script.steps().forEach(run::issue));

    Catalog.Table table = read.get(0).table("sale").orElseThrow();
    assertThat(table.uniqueKeys()).containsExactlyInAnyOrder(Set.of("id"), Set.of("a", "b"));
    assertThat(table.sequenceColumns()).containsExactly("id");
    assertThat(table.computedColumns()).containsExactly("made");
    assertThat(read.get(0).sequences()).extracting(Catalog.Sequence::next).containsExactly(3L);
    assertThat(ran.finalTable("sale").orElseThrow().rows())
        .extracting(row -> row.get(0))
        .containsExactly("1", "2", "500");
  }
}
