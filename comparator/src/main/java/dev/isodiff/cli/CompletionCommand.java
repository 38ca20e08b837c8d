package dev.isodiff.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints the script that completes commands and options in bash and zsh.",
    footer = {"Example:", "  source <(isodiff completion)"})
final class CompletionCommand implements Callable<Integer> {
  private final Console console;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console
        .out()
        .print(
            AutoComplete.bash("isodiff", Main.commandLine(List.of(Subcommand.values()), console)));
    return ExitStatus.OK;
  }
}
