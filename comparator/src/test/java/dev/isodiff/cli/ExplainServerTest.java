package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code explain} on the real servers. */
class ExplainServerTest {
  private static String explain(String scenario, String engine, String... more) {
    List<String> arguments =
        new ArrayList<>(
            List.of("explain", scenario, "-e", TestServers.named(engine).option(engine)));
    arguments.addAll(List.of(more));
    Cli.Output output = Cli.run(arguments.toArray(String[]::new));
    assertThat(output.status()).as(output.err()).isZero();
    return output.out();
  }

  @Test
  void onMysqlItDrawsTheIndexAndTellsTheCycle() {
    assertThat(explain("gap-lock-insert-deadlock", "mysql").replaceAll("\\s+", " "))
        .containsSubsequence(
            "Step 4",
            "tag's primary key (id)",
            "B X gap, step 4",
            "Step 5",
            "needs the gap (10, 20)",
            "A waits insert 13, step 5",
            "Deadlock",
            "Step 6, B waits for A",
            "Cause: Inserts into a locked gap");
  }

  @Test
  void onPostgresItListsTheRowLocksAndKeepsTheDetail() {
    assertThat(explain("crossed-updates", "postgres").replaceAll("\\s+", " "))
        .containsSubsequence(
            "+ A holds row id = 1 of account FOR NO KEY UPDATE, updated 3",
            "needs row id = 2 of account, which B updated at step 4",
            "DETAIL: Process",
            "Deadlock",
            "- B holds row id = 2 of account");
  }

  @Test
  void theJsonHasEachStepsLocksAndIndexLines() throws IOException {
    JsonNode steps =
        new ObjectMapper()
            .readTree(explain("gap-lock-insert-deadlock", "mysql", "--json"))
            .path("steps");

    assertThat(steps.at("/4/lock/mode").asText()).isEqualTo("X,GAP,INSERT_INTENTION");
    assertThat(steps.at("/4/story/0").asText()).contains("the gap (10, 20)");
    assertThat(steps.at("/3/indexes/0/keys/1/key").asText()).isEqualTo("20");
    assertThat(steps.at("/3/indexes/0/keys/1/locks").findValuesAsText("since_step"))
        .containsExactly("3", "4");
    assertThat(steps.at("/5/deadlock/cycle").size()).isEqualTo(2);
    assertThat(steps.at("/7/locks").isEmpty()).isTrue();
  }

  @Test
  void namingTheReferenceEngineChangesNothing() {
    assertThat(Cli.run("explain", "p4-lost-update", "-e", "reference"))
        .isEqualTo(Cli.run("explain", "p4-lost-update"));
  }

  @Test
  void jsonIsOfOneEngine() {
    Cli.Output output = Cli.run("explain", "p4-lost-update", "-e", "reference,postgres", "--json");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("one engine");
  }
}
