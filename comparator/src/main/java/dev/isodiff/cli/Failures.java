package dev.isodiff.cli;

import dev.isodiff.engine.EngineException;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.server.Passwords;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The one place where an exception becomes a message and an exit status. */
final class Failures {
  private static final String DEBUG_VARIABLE = "ISODIFF_DEBUG";

  private Failures() {}

  static int reportUsage(ParameterException mistake, Console console) {
    console.error(messageOf(mistake));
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
      console.error(describe(problem));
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

  /** The commonest exceptions of java.nio name the file and leave the reason to their class. */
  private static String describe(IOException problem) {
    if (!(problem instanceof FileSystemException onFile) || onFile.getReason() != null) {
      return messageOf(problem);
    }
    String reason = "cannot be used";
    if (problem instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (problem instanceof FileAlreadyExistsException
        || problem instanceof NotDirectoryException) {
      reason = "a file is in the way";
    }
    return onFile.getFile() + ": " + reason;
  }

  private static String messageOf(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
