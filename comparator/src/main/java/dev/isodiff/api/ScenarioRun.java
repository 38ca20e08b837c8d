package dev.isodiff.api;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Wording;
import dev.isodiff.report.terminal.RunPrinter;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.run.Trace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one scenario did. Values are the server's own text, and null for NULL. */
public final class ScenarioRun {
  private final Comparison comparison;
  private final Narrator narrator;
  private final LevelComparison level;
  private final EngineRun run;
  private final Trace.Ran trace;
  private final List<String> warnings;

  ScenarioRun(Comparison comparison, List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.comparison = comparison;
    this.narrator = new Narrator(comparison.engines());
    this.level = comparison.levels().get(0);
    this.run = level.runs().get(0);
    // A test must not pass on a run of which only a part is known.
    Optional<String> shortfall = narrator.stopReason(run);
    if (shortfall.isPresent()) {
      throw new IllegalStateException(shortfall.get());
    }
    this.trace = run.ran().orElseThrow();
  }

  /**
   * A step, counted from 1. Of a transaction that was retried, this is the first attempt.
   *
   * @throws IllegalArgumentException if the scenario has no such step
   */
  public StepRun step(int number) {
    requireStep(number);
    return new StepRun(trace.steps().get(number - 1));
  }

  /**
   * What a step did the second time, under {@code -- on-error: retry}; empty if it was not retried.
   *
   * @throws IllegalArgumentException if the scenario has no such step
   */
  public Optional<StepRun> retryOf(int number) {
    requireStep(number);
    return trace.repetitionOf(number).map(StepRun::new);
  }

  private void requireStep(int number) {
    if (number < 1 || number > trace.steps().size()) {
      throw new IllegalArgumentException(
          "the steps are 1 to " + trace.steps().size() + ", not " + number);
    }
  }

  /**
   * A table's committed rows after the run, sorted.
   *
   * @throws IllegalArgumentException if there was no such table
   */
  public List<List<@Nullable String>> finalRows(String table) {
    return trace
        .finalTable(table)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the tables are " + trace.finalTables().keySet() + ", not " + table))
        .rows();
  }

  /**
   * Whether some serial order of the committed transactions gives the same results and final
   * tables; empty where that cannot be decided.
   */
  public Optional<Boolean> serializable() {
    return run.verdict().serializable();
  }

  /** Empty if the scenario has no {@code -- invariant:} line, or its query failed. */
  public Optional<Boolean> invariantHolds() {
    return trace.invariantHolds();
  }

  /** What {@code isodiff run} would warn of, such as a table outside the scratch space. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Fails the test unless every {@code -- expect:} line holds.
   *
   * @return this run
   * @throws AssertionError naming each line that does not
   * @throws IllegalStateException if nothing would be checked: the scenario has no such line for
   *     this server, or was run at another level than the one that they are about
   */
  public ScenarioRun assertExpectations() {
    if (level.scenario().expectations().isEmpty()) {
      throw new IllegalStateException("the scenario has no expect line");
    }
    if (level.level() != level.scenario().level()) {
      throw new IllegalStateException(
          "the expect lines are about a run " + Wording.atLevel(level.scenario().level()));
    }
    if (level.expectations().stream().noneMatch(line -> level.isMeantFor(line, run))) {
      throw new IllegalStateException("no expect line is meant for " + run.engine().product());
    }
    List<String> unmet = narrator.unmet(level);
    if (!unmet.isEmpty()) {
      throw new AssertionError(String.join("\n", unmet) + "\n\n" + this);
    }
    return this;
  }

  /** The run as {@code isodiff run} prints it, for people to read. The wording may change. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    Terminal terminal = Terminal.of(new PrintWriter(text), /* isTerminal= */ false, Map.of());
    new RunPrinter(terminal, comparison).print();
    warnings.forEach(warning -> text.write("Warning: " + warning + "\n"));
    return text.toString();
  }
}
