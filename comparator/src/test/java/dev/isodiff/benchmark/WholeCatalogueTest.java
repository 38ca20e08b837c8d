package dev.isodiff.benchmark;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When two results.json count as the same work. */
class WholeCatalogueTest {
  private static JsonNode all;
  private static JsonNode alone;

  @BeforeAll
  static void runTwice(@TempDir Path folder) throws IOException {
    String mysql = TestServers.mysql().option("mysql");
    all = results(folder, "reference," + TestServers.postgres().option("postgres") + "," + mysql);
    alone = results(folder, mysql);
  }

  private static JsonNode results(Path folder, String engines) throws IOException {
    Cli.run("run", "p4-lost-update", "-e", engines, "-o", folder.toString());
    return new ObjectMapper().readTree(folder.resolve("results.json").toFile());
  }

  @Test
  void acceptsTwoRunsOfOneScenario() {
    assertThatCode(() -> WholeCatalogue.requireSameRuns(all, alone)).doesNotThrowAnyException();
  }

  @Test
  void lookingMayAddLocksAndNothingElse() {
    JsonNode blind = all.deepCopy();
    blind.findParents("lock").forEach(step -> ((ObjectNode) step).remove("lock"));
    assertThatCode(() -> WholeCatalogue.requireSameButForLocks(all, blind))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> WholeCatalogue.requireSameButForLocks(blind, blind))
        .hasMessageContaining("has no lock");
    assertThatThrownBy(() -> WholeCatalogue.requireSameButForLocks(all, all))
        .hasMessageContaining("was not to look");

    ((ObjectNode) blind.at("/runs/1")).putObject("final");
    assertThatThrownBy(() -> WholeCatalogue.requireSameButForLocks(all, blind))
        .hasMessageStartingWith("postgres's two runs of p4-lost-update");
  }

  @Test
  void onlyTheLockViewMayListItsRowsInAnotherOrder() {
    assertThatCode(
            () ->
                WholeCatalogue.requireSameRuns(
                    read(all, "TABLE pg_locks", 1, 2), read(alone, "TABLE pg_locks", 2, 1)))
        .doesNotThrowAnyException();
    assertThatThrownBy(
            () ->
                WholeCatalogue.requireSameRuns(
                    read(all, "TABLE pg_locks", 1, 2), read(alone, "TABLE pg_locks", 3, 1)))
        .hasMessageContaining("differ");
    assertThatThrownBy(
            () ->
                WholeCatalogue.requireSameRuns(
                    read(all, "TABLE t", 1, 2), read(alone, "TABLE t", 2, 1)))
        .hasMessageContaining("differ");
  }

  /** Those results, with that query and its two rows as each run's first step. */
  private static JsonNode read(JsonNode results, String sql, int first, int second) {
    JsonNode changed = results.deepCopy();
    for (JsonNode run : changed.path("runs")) {
      ((ObjectNode) run.at("/steps/0")).put("sql", sql).putArray("rows").add(first).add(second);
    }
    return changed;
  }

  @Test
  void refusesAMissingEngine() {
    assertThatThrownBy(() -> WholeCatalogue.requireSameRuns(alone, alone))
        .hasMessage("reference did not make the runs that MySQL made alone");
  }

  @Test
  void refusesAnotherResultUnlessTheRunIsARace() {
    JsonNode changed = alone.deepCopy();
    ObjectNode run = (ObjectNode) changed.at("/runs/0");
    run.putObject("final");

    assertThatThrownBy(() -> WholeCatalogue.requireSameRuns(all, changed))
        .hasMessageStartingWith("MySQL's two runs of p4-lost-update");
    run.putArray("race");
    assertThatCode(() -> WholeCatalogue.requireSameRuns(all, changed)).doesNotThrowAnyException();
  }
}
