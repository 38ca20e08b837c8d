package dev.isodiff.cli;

import dev.isodiff.family.Families;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.SpecParser;
import dev.isodiff.spec.SpecTester;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "spec",
    description =
        "Runs an isolationtester spec on one engine, and prints what isolationtester prints.",
    footer = {"Example:", "  isodiff spec deadlock-simple.spec -e postgres"})
final class SpecCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "-";
  private static final String TIMEOUT_VARIABLE = "PGISOLATIONTIMEOUT";
  private static final String DEFAULT_TIMEOUT_SECONDS = "300";

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The .spec file, or - for standard input.")
  private String file = STANDARD_INPUT;

  @Mixin final EngineOptions engines = new EngineOptions(List.of(Families.builtIn()));

  SpecCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (engines.specs().size() != 1) {
      throw new UsageException("--engine: spec runs on one engine at a time");
    }
    Duration timeout = timeout();
    Spec spec =
        file.equals(STANDARD_INPUT)
            ? SpecParser.parse("<stdin>", TextFile.read("<stdin>", console.in()))
            : SpecParser.parse(file, TextFile.read(file, Path.of(file)));
    try (RunningEngines running = engines.start(console)) {
      SpecTester.run(spec, running.engines().get(0), timeout, console.out(), console::warn);
    }
    return ExitStatus.OK;
  }

  private Duration timeout() {
    String seconds = console.environment().getOrDefault(TIMEOUT_VARIABLE, DEFAULT_TIMEOUT_SECONDS);
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw new UsageException(TIMEOUT_VARIABLE + " must be a number of seconds, 1 to 999999");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }
}
