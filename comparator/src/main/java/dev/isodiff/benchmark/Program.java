package dev.isodiff.benchmark;

import dev.isodiff.provision.host.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A command that runs as a whole process, in a folder of its own. */
final class Program implements Stopwatch.Work {
  private static final String ERRORS = "errors.txt";

  private final String name;
  private final Path folder;
  private final ProcessBuilder command;

  Program(String name, Path folder, List<String> words, Map<String, String> environment) {
    this.name = name;
    this.folder = folder;
    command =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(output().toFile())
            .redirectError(file(ERRORS).toFile());
    command.environment().clear();
    command.environment().putAll(environment);
  }

  Program with(Map<String, String> variables) {
    command.environment().putAll(variables);
    return this;
  }

  Program withInput(Path file) {
    command.redirectInput(file.toFile());
    return this;
  }

  Program withErrorsInOutput() {
    command.redirectErrorStream(true);
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  /** What the last run printed. */
  Path output() {
    return file("output.txt");
  }

  /** A file that it writes to its working folder. */
  Path file(String relative) {
    return folder.resolve(relative);
  }

  private Path errors() {
    return command.redirectErrorStream() ? output() : file(ERRORS);
  }

  @Override
  public void run() throws IOException, NoRatioException {
    Process process = command.start();
    try {
      int status = process.waitFor();
      if (status != 0) {
        String lastWords = Programs.lastLines(Programs.read(errors()));
        throw new NoRatioException(name + " ended with status " + status + ":" + lastWords);
      }
    } catch (InterruptedException e) {
      // Asked rather than killed, so that it stops its own servers.
      process.destroy();
      process.onExit().join();
      throw Programs.interrupted();
    }
  }
}
