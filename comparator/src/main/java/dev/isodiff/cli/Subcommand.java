package dev.isodiff.cli;

import java.util.Locale;
import java.util.concurrent.Callable;

/** Every command, in the order of the help. Only the one that is asked for gets loaded. */
enum Subcommand {
  COMPLETION;

  Callable<Integer> create(Console console) {
    return switch (this) {
      case COMPLETION -> new CompletionCommand(console);
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
