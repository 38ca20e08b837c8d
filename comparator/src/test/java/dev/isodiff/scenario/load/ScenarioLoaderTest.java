package dev.isodiff.scenario.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioLoaderTest {
  private static final String SCRIPT = "A: SELECT 1;";
  private static final String SPEC =
      "session a step a1 { SELECT 1; } session b step b1 { SELECT 2; }";

  @TempDir Path folder;

  @Test
  void readsAFolderInOrderAndReportsItsBadFiles() throws IOException {
    write("my topic/b.SQL", SCRIPT);
    write("my topic/a.sql", SCRIPT);
    write("notes.txt", "not a scenario");
    write(".hidden/c.sql", SCRIPT);
    Path bad = write("bad.sql", "A: SELECT 'open;");
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    Loaded loaded = load(folder.toString());

    assertThat(loaded.scenarios())
        .extracting(scenario -> scenario.description().topic() + "/" + scenario.name())
        .containsExactly("my topic/a", "my topic/b");
    assertThat(loaded.problems()).singleElement().asString().startsWith(bad + ":1: ");
  }

  @Test
  void tellsApartFilesOfOneNameAndReadsEachOnce() throws IOException {
    Path first = write("old/x.sql", SCRIPT);
    write("new/x.sql", SCRIPT);
    write("new-x.sql", SCRIPT);
    assertThat(load(first.toString(), folder.toString()).scenarios())
        .extracting(Scenario::name)
        .containsExactly("old-x", "new-x", "new-x-2");
  }

  @Test
  void makesAScenarioOfEachPermutationOfASpec() throws IOException {
    Path spec = write("two.spec", SPEC);
    write("two-1.sql", SCRIPT);
    assertThat(load(spec.toString()).scenarios())
        .extracting(Scenario::name)
        .containsExactly("two-1", "two-2");
    assertThat(load(folder.toString()).scenarios())
        .extracting(Scenario::name)
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(ScenarioLoader.loadOne(spec.toString()).script().sessions())
        .containsExactly("a", "b");
  }

  @Test
  void findsTheCatalogueByNameByTopicAndByDefault() {
    assertThat(load("dirty-read").scenarios())
        .extracting(Scenario::file)
        .containsExactly("scenarios/anomalies/dirty-read.sql");
    assertThat(load("patterns").scenarios())
        .extracting(scenario -> scenario.description().topic())
        .containsOnly("patterns");
    assertThat(load().scenarios()).isEqualTo(Catalogue.scenarios());
  }

  @Test
  void saysWhatIsMissing() {
    assertThat(load("dirty-raed", folder.toString()).problems())
        .containsExactly(
            "dirty-raed: no such file, folder or built-in scenario; did you mean dirty-read?",
            folder + ": the folder holds no .sql or .spec file");
    assertThatThrownBy(() -> ScenarioLoader.loadOne("patterns"))
        .hasMessageContaining("name one file");
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static Loaded load(String... arguments) {
    return ScenarioLoader.load(List.of(arguments));
  }
}
