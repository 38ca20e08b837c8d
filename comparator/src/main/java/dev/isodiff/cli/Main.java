package dev.isodiff.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The entry point: picks the command, runs it, and turns what happened into an exit status. */
public final class Main {
  private static final int HELP_WIDTH = 100;

  private Main() {}

  public static void main(String[] arguments) {
    // Output must not depend on where the user lives.
    Locale.setDefault(Locale.ROOT);
    skipNeedlessSearches();
    StandardOutput out = new StandardOutput();
    Console console = Console.system(out);
    CtrlC.guard(
        console,
        () -> {
          int status = run(console, arguments);
          out.failure().ifPresent(why -> console.error("cannot write the output: " + why));
          return out.failure().isPresent() ? Math.max(status, ExitStatus.BAD_INPUT) : status;
        });
  }

  /** Looking for a class that is not there opens every jar, which slows a short command. */
  private static void skipNeedlessSearches() {
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("org.freemarker.loggerLibrary", "none");
    // Nor is a class worth making for each method that a template calls a few times.
    System.setProperty("sun.reflect.inflationThreshold", "2000");
  }

  /** Runs one command line to its end, and returns the exit status. It never throws. */
  public static int run(Console console, String... arguments) {
    int status;
    try {
      status = commandLine(needed(arguments), console).execute(arguments);
    } catch (RuntimeException | Error failure) {
      status = Failures.report(failure, console);
    }
    console.out().flush();
    console.err().flush();
    return status;
  }

  /** Reading a command's annotations is slow, so the others are built only for the general help. */
  private static List<Subcommand> needed(String[] arguments) {
    if (List.of(arguments).equals(List.of("--version"))) {
      return List.of();
    }
    for (Subcommand subcommand : Subcommand.values()) {
      if (arguments.length > 0 && arguments[0].equals(subcommand.word())) {
        return List.of(subcommand);
      }
    }
    return Arrays.asList(Subcommand.values());
  }

  static CommandLine commandLine(List<Subcommand> subcommands, Console console) {
    CommandLine root = new CommandLine(rootCommand());
    for (Subcommand subcommand : subcommands) {
      CommandLine command = new CommandLine(subcommand.create(console));
      addHelp(command.getCommandSpec());
      root.addSubcommand(command);
    }
    return root.setOut(console.out())
        .setErr(console.err())
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(HELP_WIDTH / 4)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler(
            (mistake, arguments) -> Failures.reportUsage(mistake, arguments, console))
        .setExecutionExceptionHandler(
            (failure, unusedCommand, unusedResult) -> Failures.report(failure, console));
  }

  private static CommandSpec rootCommand() {
    CommandSpec root = CommandSpec.create().name("isodiff").versionProvider(new Version());
    addHelp(root);
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description(
            "Runs one interleaved SQL script on PostgreSQL, MySQL and a reference MVCC engine, and"
                + " shows where they differ.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "Examples:",
            "  isodiff run",
            "  isodiff run transfer.sql -e postgres,mysql -l all",
            "  isodiff run --help");
    return root;
  }

  private static void addHelp(CommandSpec command) {
    command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    command
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .parameterListHeading("%n")
        .optionListHeading("%nOptions:%n")
        .footerHeading("%n");
  }
}
