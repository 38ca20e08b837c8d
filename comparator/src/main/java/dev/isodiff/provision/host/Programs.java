package dev.isodiff.provision.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the short-lived programs that prepare a server, or find one of its tools. */
public final class Programs {
  private static final Duration LONGEST_RUN = Duration.ofMinutes(15);
  private static final int LINES_QUOTED = 6;

  /** How a program ended, with all that it printed. */
  public record Exit(int status, String output) {
    public boolean succeeded() {
      return status == 0;
    }
  }

  private Programs() {}

  /** A command with the host's environment, to be run in that folder. */
  public static ProcessBuilder command(Host host, Path folder, List<String> words) {
    ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
    command.environment().clear();
    command.environment().putAll(host.environment());
    return command;
  }

  /** Likewise, but without the user's variables, many of which change how a server behaves. */
  public static ProcessBuilder serverCommand(Host host, Path folder, List<String> words) {
    ProcessBuilder command = command(host, folder, words);
    command.environment().keySet().retainAll(List.of("PATH", "LD_LIBRARY_PATH"));
    command.environment().putAll(Map.of("LC_ALL", "C", "TZ", "UTC"));
    return command;
  }

  /** Runs the command, and throws with the end of its output if it fails. */
  public static void run(String what, ProcessBuilder command, String input) throws IOException {
    Exit exit = attempt(command, input);
    if (!exit.succeeded()) {
      throw new IOException(what + " failed:" + lastLines(exit.output()));
    }
  }

  /** Runs the command to its end, whether it succeeds or not. */
  public static Exit attempt(ProcessBuilder command, String input) throws IOException {
    return attempt(command, input, LONGEST_RUN);
  }

  /** Likewise, but kills it and throws once the timeout has passed. */
  public static Exit attempt(ProcessBuilder command, String input, Duration timeout)
      throws IOException {
    // A file rather than a pipe: reading a pipe cannot be interrupted.
    Path output = Files.createTempFile(command.directory().toPath(), "output", ".txt");
    try {
      Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
      try {
        feed(process, input);
        if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
          throw new IOException(command.command().get(0) + " did not end");
        }
        return new Exit(process.exitValue(), read(output));
      } catch (InterruptedException e) {
        throw interrupted();
      } finally {
        kill(process);
      }
    } finally {
      Files.deleteIfExists(output);
    }
  }

  private static void feed(Process process, String input) {
    try (OutputStream standardInput = process.getOutputStream()) {
      standardInput.write(input.getBytes(UTF_8));
    } catch (IOException endedEarly) {
      // Its status and output say why.
    }
  }

  /** Kills the process and all that it started, and waits until it is gone. */
  public static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  public static String read(Path output) throws IOException {
    return new String(Files.readAllBytes(output), UTF_8);
  }

  /** The end of a program's output, each line indented on a line of its own. */
  public static String lastLines(String output) {
    List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
    List<String> last = lines.subList(Math.max(0, lines.size() - LINES_QUOTED), lines.size());
    return last.isEmpty() ? " it printed nothing" : "\n    " + String.join("\n    ", last);
  }

  /** Sets the interrupt again, and gives an exception that unwinds the start like any failure. */
  public static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted");
  }
}
