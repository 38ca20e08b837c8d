package dev.isodiff.api;

import dev.isodiff.analysis.experiment.ExperimentResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.experiment.ExperimentReport;
import dev.isodiff.report.experiment.OrderAsScenario;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What an {@link Experiment} found. It stays usable after the experiment is closed. */
public final class Exploration {
  private final ExperimentResult result;

  Exploration(ExperimentResult result) {
    this.result = result;
  }

  /**
   * Whether every order was covered, and none goes wrong or is undecided. After {@link
   * Experiment#inOrder}, it speaks of that order alone.
   */
  public boolean isSafe() {
    return result.isSafe();
  }

  /**
   * Throws {@link AssertionError} with the simplest bad order, or with why none can be ruled out.
   */
  public void assertSafe() {
    if (!isSafe()) {
      throw new AssertionError(toString());
    }
  }

  /** How often the sessions were run, serial runs included. */
  public int runs() {
    return result.runs();
  }

  /**
   * Writes the simplest bad order as a scenario, or the simplest order if none is bad.
   *
   * @throws IllegalStateException if no order was run to its end
   */
  public void saveScenario(Path file) throws IOException {
    if (result.outcomes().isEmpty()) {
      throw new IllegalStateException("no order was run to its end: " + this);
    }
    write(
        file,
        out ->
            out.write(OrderAsScenario.write(result, result.outcomes().get(0).example().steps())));
  }

  /** Writes one HTML page with this exploration and the others side by side. */
  public void writeReport(Path file, Exploration... others) throws IOException {
    write(
        file,
        ExperimentReport.page(
            Stream.concat(Stream.of(this), Stream.of(others)).map(it -> it.result).toList()));
  }

  private static void write(Path file, Content content) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      content.writeTo(out);
    }
  }

  /** The verdict, and the order that shows it as a table. */
  @Override
  public String toString() {
    return ExperimentReport.message(result);
  }
}
