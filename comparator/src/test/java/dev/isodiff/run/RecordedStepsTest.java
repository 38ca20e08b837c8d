package dev.isodiff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * One recording numbers its steps as if a blank line did not part two dialects' lines. That can
 * only move a skipped step, so {@link RecordedCasesTest} speaks for the files as they are written
 * too.
 */
class RecordedStepsTest {
  @Test
  void blankLinesChangeNothingThatAnEngineIsSent() throws IOException {
    List<Path> files;
    try (Stream<Path> all =
        Files.list(Checkout.home().resolve("comparator/src/test/resources/bug-reports"))) {
      files =
          all.map(Path::toString)
              .filter(name -> name.endsWith(".json"))
              .map(name -> Path.of(name.replaceFirst("json$", "sql")))
              .toList();
    }

    assertThat(files).hasSize(13);
    for (Path file : files) {
      String text = Files.readString(file);
      for (Flavor flavor : Flavor.all()) {
        assertThat(sent(text, flavor))
            .as("%s on %s", file, flavor)
            .isEqualTo(sent(text.replace("\n\n", "\n"), flavor));
      }
    }
  }

  private static List<String> sent(String text, Flavor flavor) {
    return ScenarioReader.read("case", text).script().steps().stream()
        .flatMap(step -> step.sql().in(flavor).map(it -> step.session() + ": " + it.sql()).stream())
        .toList();
  }
}
