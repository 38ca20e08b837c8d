package dev.isodiff.cli;

import dev.isodiff.report.Text;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.terminal.TextTable;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Loaded;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "Lists the built-in scenarios, whose names 'isodiff run' takes.",
    footer = {"Examples:", "  isodiff list", "  isodiff list migration"})
final class ListCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "TOPIC",
      description = "A topic of the catalogue, or a folder of your own.")
  private List<String> topics = new ArrayList<>();

  ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Loaded loaded = ScenarioLoader.load(topics);
    if (!loaded.scenarios().isEmpty()) {
      print(loaded.scenarios());
    }
    loaded.problems().forEach(console::error);
    return loaded.problems().isEmpty() ? ExitStatus.OK : ExitStatus.BAD_INPUT;
  }

  private void print(List<Scenario> scenarios) {
    TextTable table = new TextTable(List.of("Name", "Topic", "Title"));
    for (Scenario scenario : scenarios) {
      table.addPlain(
          List.of(scenario.name(), scenario.description().topic(), scenario.description().title()));
    }
    Terminal terminal = console.terminal();
    // In a pipe each scenario keeps to one line, for grep.
    table.print(console.outIsTerminal() ? terminal : terminal.unbounded());
    terminal.blankLine();
    terminal.line(
        Text.count(scenarios.size(), "scenario") + ". Run one with: isodiff run NAME", Style.QUIET);
  }
}
