package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.EngineException;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class MainTest {
  private final StringWriter printed = new StringWriter();

  @ParameterizedTest
  @EnumSource(Subcommand.class)
  void everyCommandIsListedAndItsHelpHasAnExample(Subcommand command) {
    Cli.Output help = Cli.run(command.word(), "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).containsPattern("(?s)\\nExamples?:\\n.*isodiff " + command.word());
    assertThat(Cli.run("--help").out()).contains("\n  " + command.word() + " ");
  }

  @ParameterizedTest
  @EnumSource(Subcommand.class)
  void theManualNamesEveryCommandAndOption(Subcommand command) throws IOException {
    String manual = Files.readString(Checkout.home().resolve("docs/commands.md"));
    CommandLine line = new CommandLine(command.create(console(Map.of())));
    assertThat(manual).contains("`" + command.word());
    for (OptionSpec option : line.getCommandSpec().options()) {
      assertThat(manual).contains("`" + option.longestName());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RUN", "LIST", "EXPLORE", "EXPLAIN"})
  void anExampleThatNamesABuiltInScenarioNamesOneThatExists(Subcommand command) {
    Pattern name = Pattern.compile("(?m)^  isodiff \\w+ (\\w[\\w-]*)( |$)");
    List<String> names =
        name.matcher(Cli.run(command.word(), "--help").out())
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(names).isNotEmpty();
    assertThat(ScenarioLoader.load(names).problems()).isEmpty();
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Cli.Output output = Cli.run("docter");
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains("isodiff doctor", "isodiff --help");
  }

  @Test
  void noCommandIsBadUsageAndShowsTheCommands() {
    Cli.Output output = Cli.run();
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("Commands:");
  }

  @Test
  void aUsageErrorDoesNotEchoAPassword() {
    for (String url :
        List.of(
            "x=jdbc:mysql://h/?password=secret&user=u",
            "x=jdbc:mysql://h/?password=top secret",
            "jdbc:mysql://u:secret@h/")) {
      Cli.Output output = Cli.run("doctor", url);
      assertThat(output.status()).isEqualTo(2);
      assertThat(output.err()).contains("***").doesNotContain("secret");
    }
  }

  @Test
  void eachKindOfFailureHasItsStatusAndNoStackTrace() {
    Console console = console(Map.of());
    assertThat(Failures.report(new ScriptException("a.sql", 3, "no step"), console)).isEqualTo(2);
    assertThat(Failures.report(new CompletionException(new EngineException("lost")), console))
        .isEqualTo(3);
    assertThat(Failures.report(new UncheckedIOException(new AccessDeniedException("f")), console))
        .isEqualTo(2);
    assertThat(Failures.report(new IllegalStateException("odd"), console)).isEqualTo(70);
    assertThat(printed.toString())
        .contains("isodiff: a.sql:3: no step", "isodiff: lost", "isodiff: f: permission denied")
        .contains("This is a bug")
        .doesNotContain("\tat ");
  }

  @Test
  void aMessageCannotSteerTheTerminal() {
    console(Map.of()).error("a\u001b[2Jb\nsecond line");
    assertThat(printed.toString()).doesNotContain("\u001b").hasLineCount(2);
  }

  @Test
  void theDebugVariableShowsTheTraceButNoPassword() {
    Failures.report(
        new IllegalStateException("jdbc:mysql://h/?password=secret"),
        console(Map.of("ISODIFF_DEBUG", "1")));
    assertThat(printed.toString()).contains("\tat dev.isodiff").doesNotContain("secret");
  }

  @Test
  void bashCompletesCommandsAndValues(@TempDir Path folder) throws Exception {
    Path script = Files.writeString(folder.resolve("completion"), Cli.run("completion").out());
    assertThat(complete(script, "isodiff doc")).isEqualTo("doctor");
    assertThat(complete(script, "isodiff doctor --servers emb")).isEqualTo("embedded");
    assertThat(complete(script, "isodiff doctor -e my")).isEqualTo("mysql");
  }

  private static String complete(Path script, String line) throws Exception {
    String program =
        """
        source "$1"; COMP_LINE=$2; read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_isodiff; echo "${COMPREPLY[@]}"
        """;
    String bash = Prerequisites.program("bash").toString();
    Process process = new ProcessBuilder(bash, "-c", program, "-", script.toString(), line).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }

  private Console console(Map<String, String> environment) {
    PrintWriter writer = new PrintWriter(printed);
    return new Console(
        InputStream.nullInputStream(),
        writer,
        writer,
        environment,
        /* outIsTerminal= */ false,
        /* errIsTerminal= */ false);
  }
}
