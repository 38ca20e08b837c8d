package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.CliProcess;
import dev.isodiff.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands that the README shows, through a shell, as a reader would paste them. */
class ReadmeTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\$ )?\\./isodiff (.*)$");
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+)(#[\\w-]+)?\\)");
  private static final Pattern SCRIPT = Pattern.compile("(?s)```sql\\n(.*?)```");

  /** A file that a command names without a folder is the README's own script. */
  private static final Pattern OWN_FILE = Pattern.compile("(?<!\\S)[\\w-]+\\.sql");

  /** The whole catalogue takes a minute, and .ci/install-checks runs it from a fresh clone. */
  private static final String MAIN_JOB = "run *(#.*)?";

  @TestFactory
  Stream<DynamicTest> everyCommandRuns(@TempDir Path folder) throws IOException {
    String readme = Files.readString(Checkout.home().resolve("README.md"));
    List<String> commands = COMMAND.matcher(readme).results().map(line -> line.group(1)).toList();
    assertThat(commands).anyMatch(command -> command.matches(MAIN_JOB)).hasSizeGreaterThan(1);
    return commands.stream()
        .filter(command -> !command.matches(MAIN_JOB))
        .distinct()
        .map(command -> dynamicTest(command, () -> run(command, readme, folder)));
  }

  @Test
  void everyLinkOfTheManualLeadsToAFile() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Checkout.home().resolve("README.md")));
    try (Stream<Path> docs = Files.list(Checkout.home().resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<Path> targets = new ArrayList<>();
    for (Path page : pages) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
    }
    assertThat(targets).isNotEmpty().filteredOn(Files::notExists).isEmpty();
  }

  private static void run(String command, String readme, Path folder) throws Exception {
    Matcher file = OWN_FILE.matcher(command);
    Matcher script = SCRIPT.matcher(readme);
    if (file.find() && script.find()) {
      Files.writeString(folder.resolve(file.group()), script.group(1));
    }
    String shell =
        "ln -s \"$0/scenarios\" \"$0/docs\" .; \"$@\" "
            + command
            + "\nstatus=$?; rm scenarios docs; exit $status";
    Cli.Output output =
        CliProcess.in(folder)
            .under(
                List.of(
                    Prerequisites.program("bash").toString(),
                    "-c",
                    shell,
                    Checkout.home().toString()))
            .run();

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.out()).isNotBlank();
  }
}
