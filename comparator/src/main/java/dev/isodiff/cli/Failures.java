package dev.isodiff.cli;

import dev.isodiff.engine.EngineException;
import dev.isodiff.provision.host.FileProblems;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.scenario.ScriptException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one place where an exception becomes a message and an exit status. */
final class Failures {
  private static final String DEBUG_VARIABLE = "ISODIFF_DEBUG";

  private Failures() {}

  static int reportUsage(ParameterException mistake, String[] arguments, Console console) {
    if (arguments.length == 0) {
      mistake.getCommandLine().usage(console.err());
      return ExitStatus.BAD_INPUT;
    }
    String message = messageOf(mistake);
    for (String argument : arguments) {
      message = message.replace(argument, Passwords.hideInUrl(argument));
    }
    console.error(message);
    UnmatchedArgumentException.printSuggestions(mistake, console.err());
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    console.err().println("See '" + command + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  static int report(Throwable thrown, Console console) {
    if (console.environment().containsKey(DEBUG_VARIABLE)) {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));
      console.err().print(Passwords.hide(trace.toString()));
    }
    if (CtrlC.wasPressed()) {
      console.error(CtrlC.MESSAGE);
      return ExitStatus.INTERRUPTED;
    }
    Throwable failure = unwrap(thrown);
    if (failure instanceof ScriptException
        || failure instanceof UsageException
        || failure instanceof InvalidPathException) {
      console.error(messageOf(failure));
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof EngineException) {
      console.error(messageOf(failure));
      return ExitStatus.ENGINE_FAILED;
    }
    if (failure instanceof IOException problem) {
      console.error(FileProblems.describe(problem));
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      console.error("out of memory; give isodiff more, as in ISODIFF_JAVA_OPTS=-Xmx2g");
      return ExitStatus.BAD_INPUT;
    }
    console.error(
        "internal error: %s%nThis is a bug in isodiff %s. Set %s=1 to see where it happened."
            .formatted(failure, Version.number(), DEBUG_VARIABLE));
    return ExitStatus.BUG;
  }

  private static Throwable unwrap(Throwable thrown) {
    boolean wrapper =
        thrown instanceof UncheckedIOException
            || thrown instanceof CompletionException
            || thrown instanceof ExecutionException;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }

  private static String messageOf(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
