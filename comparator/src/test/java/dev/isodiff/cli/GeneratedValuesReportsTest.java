package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of scripts with generated keys and times. */
class GeneratedValuesReportsTest {
  /** Takes further columns for each table, and a further assignment for the updates. */
  private static final String CHECKOUTS =
      """
      CREATE TABLE purchase (customer int%1$s);
      CREATE TABLE stock (qty int%2$s);
      INSERT INTO stock (qty) VALUES (5);
      A: BEGIN;
      A: INSERT INTO purchase (customer) VALUES (1);
      A: SELECT * FROM stock \\gset
      A: UPDATE stock SET qty = :qty - 1%3$s;
      A: COMMIT;
      B: BEGIN;
      B: INSERT INTO purchase (customer) VALUES (2);
      B: UPDATE stock SET qty = qty - 2%3$s;
      B: COMMIT;
      """;

  @TempDir Path folder;

  @Test
  void ordersThatDifferOnlyInGeneratedValuesAreOneOutcome() throws IOException {
    List<String> plain = outcomes(CHECKOUTS.formatted("", "", ""));
    List<String> generated =
        outcomes(
            CHECKOUTS.formatted(
                ", id serial, token uuid DEFAULT gen_random_uuid()",
                ", at timestamp DEFAULT now()",
                ", at = now()"));

    assertThat(generated)
        .isEqualTo(plain)
        .anyMatch(it -> it.contains("false"))
        .noneMatch(it -> it.contains("null"));
  }

  @Test
  void whatIsNotComparedIsSaidEverywhereAndIsNoDifference() throws IOException {
    String script = "A: SELECT 1, now();\nA: SELECT 1, pg_backend_pid() + random();";

    Cli.Output output =
        run(
            "run",
            script,
            "-e",
            "reference," + TestServers.postgres().option("pg"),
            "--fail-on",
            "difference");

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("as far as they can be compared", "Not compared: step 2,");
    JsonNode results = json("results.json");
    assertThat(results.get("differences")).isEmpty();
    assertThat(results.get("not_compared").findValuesAsText("step")).containsExactly("2");
    assertThat(results.at("/runs/1/generated"))
        .hasToString("[{\"step\":1,\"columns\":[1]},{\"step\":2,\"columns\":[1]}]");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains("Not compared: step 2,", "<td class=\"generated\"");
  }

  private List<String> outcomes(String script) throws IOException {
    run("explore", script, "-e", "reference", "-l", "rc,rr");
    List<String> outcomes = new ArrayList<>();
    for (JsonNode result : json("explore.json").get("results")) {
      result
          .get("outcomes")
          .forEach(
              it ->
                  outcomes.add(
                      result.get("level") + " " + it.get("count") + " " + it.get("serializable")));
    }
    return outcomes;
  }

  private Cli.Output run(String command, String script, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("case.sql"), script);
    List<String> arguments =
        new ArrayList<>(List.of(command, file.toString(), "-o", folder.resolve("out").toString()));
    arguments.addAll(List.of(options));
    return Cli.run(arguments.toArray(String[]::new));
  }

  private JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out").resolve(name).toFile());
  }
}
