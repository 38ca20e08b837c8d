package dev.isodiff.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.report.Runs;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IsodiffTest {
  private static final String WITHDRAWALS =
      """
      -- level: repeatable-read
      -- invariant: SELECT balance = 100 - (SELECT coalesce(sum(amount), 0) FROM payout) FROM account
      CREATE TABLE account (id int PRIMARY KEY, balance int);
      CREATE TABLE payout (amount int);
      INSERT INTO account VALUES (1, 100);
      A: BEGIN;
      B: BEGIN;
      A: SELECT balance FROM account WHERE id = 1 \\gset
      B: SELECT balance FROM account WHERE id = 1 \\gset
      A: UPDATE account SET balance = :balance - 30 WHERE id = 1;
      B: UPDATE account SET balance = :balance - 50 WHERE id = 1;
      -- expect: waits, error serialization-failure
      A: INSERT INTO payout VALUES (30);
      A: COMMIT;
      B: INSERT INTO payout VALUES (50);
      B: COMMIT;
      """;

  private final Isodiff postgres = Isodiff.on(TestServers.postgres().url());

  @Test
  void aFileRunsAtItsOwnLevel(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("withdrawals.sql"), WITHDRAWALS);

    ScenarioRun run = postgres.run(file).assertExpectations();

    assertThat(run.step(3).rows()).containsExactly(List.of("100"));
    assertThat(run.step(5).count()).isEqualTo(1);
    assertThat(run.step(5).succeeded()).isTrue();
    assertThat(run.step(6).waited()).isTrue();
    assertThat(run.step(6).blockedBy()).containsExactly("A");
    assertThat(run.step(6).succeeded()).isFalse();
    assertThat(run.step(6).errorKind()).contains("serialization-failure");
    assertThat(run.finalRows("account")).containsExactly(List.of("1", "70"));
    assertThat(run.serializable()).contains(true);
    assertThat(run.invariantHolds()).contains(true);
  }

  @Test
  void stepsAndExpectLinesTellOfTheFirstAttempt() {
    ScenarioRun run = postgres.runText("-- on-error: retry\n" + WITHDRAWALS).assertExpectations();

    assertThat(run.step(4).rows()).containsExactly(List.of("100"));
    assertThat(run.retryOf(4).orElseThrow().rows()).containsExactly(List.of("70"));
    assertThat(run.retryOf(3)).isEmpty();
    assertThat(run.finalRows("account")).containsExactly(List.of("1", "20"));
  }

  @Test
  void anUnmetExpectationFailsTheTestAndShowsTheRun() {
    Endpoint mysql = TestServers.mysql().endpoint();
    ScenarioRun run =
        Isodiff.on(mysql.url(), mysql.user().orElseThrow(), mysql.password().orElseThrow())
            .runText(WITHDRAWALS);

    assertThat(run.invariantHolds()).contains(false);
    assertThat(run.serializable()).contains(false);
    assertThatThrownBy(run::assertExpectations)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(":12: step 6", "serialization-failure", "INSERT INTO payout");
  }

  @Test
  void aCheckThatWouldCheckNothingIsRefused() {
    ScenarioRun otherLevel = postgres.atLevel("READ COMMITTED").runText(WITHDRAWALS);
    assertThat(otherLevel.finalRows("account")).containsExactly(List.of("1", "50"));
    assertThatIllegalStateException().isThrownBy(otherLevel::assertExpectations);

    ScenarioRun otherServer = postgres.runText("A: SELECT 1;\n-- expect[mysql]: rows (2)");
    assertThatIllegalStateException().isThrownBy(otherServer::assertExpectations);
    assertThatIllegalStateException()
        .isThrownBy(() -> postgres.run(Runs.bugReport("nothing-checked")))
        .withMessageContaining("100,000 rows");

    ScenarioRun failed = postgres.runText("A: SELECT * FROM absent;");
    assertThatIllegalStateException().isThrownBy(failed::assertExpectations);
    assertThatIllegalStateException().isThrownBy(failed.step(1)::rows);
    assertThatIllegalArgumentException().isThrownBy(() -> failed.step(2));
    assertThatIllegalArgumentException().isThrownBy(() -> failed.finalRows("absent"));
  }

  @Test
  void aMistakeOfTheCallerAndAFaultOfTheServerAreToldApart() {
    assertThatIllegalArgumentException().isThrownBy(() -> postgres.atLevel("snapshot"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> postgres.run(Path.of("absent.sql")))
        .withMessageContaining("absent.sql");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> postgres.runText("CREATE TABEL t (id int);\nA: SELECT 1;"))
        .withMessageContaining("TABEL");
    assertThatIllegalStateException()
        .isThrownBy(
            () -> Isodiff.on(TestServers.postgres().url("postgres", "hunter2")).runText("A: END;"))
        .withMessageContaining("password")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void noInternalTypeShows() {
    for (Class<?> type :
        List.of(
            Isodiff.class, ScenarioRun.class, StepRun.class, Experiment.class, Exploration.class)) {
      assertThat(type.getConstructors()).isEmpty();
      assertThat(type.getFields()).isEmpty();
      for (Method method : type.getMethods()) {
        assertThat(method.toGenericString()).doesNotContainPattern("dev\\.isodiff\\.(?!api\\.)");
      }
    }
  }
}
