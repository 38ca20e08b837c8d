package dev.isodiff.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleCommandTest {
  private static final String CROSSED = "R1(A) R2(B) W1(B) W2(A)";
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static JsonNode json(String argument) throws IOException {
    Cli.Output output = Cli.run("schedule", argument, "--json");
    assertThat(output.err()).isEmpty();
    assertThat(output.status()).isZero();
    return JSON.readTree(output.out());
  }

  @Test
  void printsTheJsonThatTheManualShows() throws IOException {
    String manual = Files.readString(Checkout.home().resolve("docs/schedules.md"));
    JsonNode shown = JSON.readTree(manual.substring(manual.indexOf("{\"format\"")));
    JsonNode printed = json(CROSSED);

    assertThat(printed.fieldNames()).toIterable().containsExactlyElementsOf(shown::fieldNames);
    for (String field : (Iterable<String>) shown::fieldNames) {
      String path =
          switch (field) {
            case "conflicts" -> "/conflicts/0";
            case "protocols" -> "/protocols/2pl";
            default -> "/" + field;
          };
      assertThat(printed.at(path)).as(path).isEqualTo(shown.at(path));
    }
  }

  @Test
  void everyProtocolListsWhomItAborts() throws IOException {
    JsonNode printed = json("W1(x) W2(y) W3(x) W1(y) C2 C1 C3");

    assertThat(printed.get("serial_order")).hasToString("[2,1,3]");
    assertThat(printed.get("cycle").isNull()).isTrue();
    assertThat(printed.at("/protocols/2pl/aborted")).hasToString("[]");
    assertThat(printed.at("/protocols/wait-die/aborted")).hasToString("[3]");
    assertThat(printed.at("/protocols/wound-wait/aborted")).hasToString("[2]");
    assertThat(printed.at("/protocols/timestamp/aborted")).hasToString("[1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsAFileHoweverItWasSaved(String charset) throws IOException {
    Path file = folder.resolve("exercise (1).txt");
    Files.writeString(file, "r1(é)\u00A0w2(é)\r\n\tw1(é)\r\n", Charset.forName(charset));

    assertThat(json(file.toString())).isEqualTo(json("R1(é) W2(é) W1(é)"));
  }

  @Test
  void theReferenceEngineAloneGivesAPageAndResults() throws IOException {
    Cli.Output output = Cli.run("schedule", CROSSED, "-e", "reference", "-o", folder.toString());

    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("T2 aborts: serialization failure");
    assertThat(folder.resolve("index.html")).content().contains("<svg", "Wound-wait", "Reference");
    assertThat(JSON.readTree(folder.resolve("results.json").toFile()).findValuesAsText("source"))
        .containsExactly("built-in");
  }

  @Test
  void readsStandardInputAndUnquotedWords() {
    Cli.Output expected = Cli.run("schedule", "R1(x) W2(x)", "--json");

    assertThat(Cli.withInput("R1(x)\nW2(x)\n", "schedule", "-", "--json")).isEqualTo(expected);
    assertThat(Cli.run("schedule", "r1[x]", "w2[x]", "--json")).isEqualTo(expected);
  }

  @Test
  void aMistakeExitsWithTwoAndPointsAtThePlace() throws IOException {
    Cli.Output output = Cli.run("schedule", "R1(x) C1 W1(x)", "-o", folder.toString());

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains("  R1(x) C1 W1(x)\n           ^");
    assertThat(Checkout.home().resolve("docs/schedules.md")).content().contains(output.err());
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingFileIsNotTakenForASchedule() {
    Cli.Output output = Cli.run("schedule", "exercise.txt");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("exercise.txt: no such file");
  }

  @Test
  void whatIsTooLargeForAPageStillGivesJson() throws IOException {
    String crowd = IntStream.rangeClosed(1, 17).mapToObj(n -> "W" + n + "(x)").collect(joining());

    Cli.Output output = Cli.run("schedule", crowd, "-o", folder.toString());

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("16 transactions", "--json");
    assertThat(json(crowd).get("serial_order")).hasSize(17);
  }

  @Test
  void aScenarioThatDoesNotActOutItsScheduleIsRefused() throws IOException {
    Path file = folder.resolve("short.sql");
    Files.writeString(file, "-- schedule: R1(x) W2(x)\nT1: SELECT 1;\nT2: SELECT 2;\n");

    Cli.Output output = Cli.run("run", file.toString(), "-o", folder.toString());

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("short.sql:1: ", "in these sessions: T1 T2 T1 T2");
  }
}
