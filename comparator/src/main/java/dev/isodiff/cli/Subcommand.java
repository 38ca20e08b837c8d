package dev.isodiff.cli;

import java.util.Locale;
import java.util.concurrent.Callable;

/** Every command, in the order of the help. Only the one that is asked for gets loaded. */
enum Subcommand {
  RUN,
  LIST,
  IMPORT,
  EXPLORE,
  STRESS,
  EXPLAIN,
  SCHEDULE,
  VERIFY,
  SPEC,
  BENCHMARK,
  DOCTOR,
  COMPLETION;

  Callable<Integer> create(Console console) {
    return switch (this) {
      case SCHEDULE -> new ScheduleCommand(console);
      case RUN -> new RunCommand(console);
      case EXPLORE -> new ExploreCommand(console);
      case STRESS -> new StressCommand(console);
      case EXPLAIN -> new ExplainCommand(console);
      case LIST -> new ListCommand(console);
      case IMPORT -> new ImportCommand(console);
      case VERIFY -> new VerifyCommand(console);
      case SPEC -> new SpecCommand(console);
      case BENCHMARK -> new BenchmarkCommand(console);
      case DOCTOR -> new DoctorCommand(console);
      case COMPLETION -> new CompletionCommand(console);
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
