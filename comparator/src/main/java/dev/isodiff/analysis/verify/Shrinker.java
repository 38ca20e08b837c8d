package dev.isodiff.analysis.verify;

import dev.isodiff.engine.namespace.Namespaces;
import dev.isodiff.family.postgres.PostgresNamespaces;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a mismatch smaller until no single {@link ScriptReductions reduction} keeps it. */
final class Shrinker {
  /** Few runs for each attempt to shrink. Only the final result gets the full number. */
  private static final int RUNS_PER_TRY = 3;

  private static final int RUNS_PER_TRY_NEAR_RACE = 25;

  /** Syntax errors, and names that do not exist. */
  private static final String MALFORMED_CLASS = "42";

  private final DifferentialTester tester;
  private final int runsPerTry;
  private Trial smallest;
  private long candidateMistakes;
  private long oracleMistakes;

  private Shrinker(DifferentialTester tester, Trial trial, int runsPerTry) {
    this.tester = tester;
    this.runsPerTry = runsPerTry;
    this.smallest = trial;
    this.candidateMistakes = mistakes(tester.attempt(trial));
    this.oracleMistakes = mistakes(tester.runOracle(trial));
  }

  /** Returns the mismatch as it is if every smaller one turns out to be a race. */
  static TrialResult.Mismatch shrink(DifferentialTester tester, TrialResult.Mismatch mismatch) {
    return new Shrinker(tester, mismatch.reproducer(), RUNS_PER_TRY)
        .run()
        .or(() -> new Shrinker(tester, mismatch.reproducer(), RUNS_PER_TRY_NEAR_RACE).run())
        .orElse(mismatch);
  }

  private Optional<TrialResult.Mismatch> run() {
    Script before;
    do {
      before = smallest.script();
      exhaust(ScriptReductions::withoutSessions);
      exhaust(ScriptReductions::withoutSteps);
      exhaust(ScriptReductions::withoutSetup);
      exhaust(ScriptReductions::withSimplerStatements);
    } while (!smallest.script().equals(before));

    DifferentialTester.CandidateRun attempt = tester.attempt(smallest);
    Trace expected = tester.runOracle(smallest);
    TrialResult finding =
        tester
            .afterFirstRuns(smallest, attempt, expected)
            .orElseGet(() -> tester.investigate(smallest, attempt, expected));
    return finding instanceof TrialResult.Mismatch steady ? Optional.of(steady) : Optional.empty();
  }

  /**
   * Applies reductions until none keeps the mismatch. After a success it continues at the same
   * position, since the reductions that failed before would mostly fail again.
   */
  private void exhaust(Function<Script, List<Script>> reductions) {
    List<Script> candidates = reductions.apply(smallest.script());
    int index = 0;
    while (index < candidates.size()) {
      if (adoptIfMismatch(smallest.with(candidates.get(index)))) {
        candidates = reductions.apply(smallest.script());
      } else {
        index++;
      }
    }
  }

  /**
   * Keeps the smaller trial if it still mismatches. One with new SQL errors is rejected, since it
   * would show another, less useful mismatch.
   */
  private boolean adoptIfMismatch(Trial trial) {
    if (!outsideSchemas(smallest.script()).containsAll(outsideSchemas(trial.script()))) {
      // Without its CREATE SCHEMA, the rest of a script would reach a real schema of that name.
      return false;
    }
    DifferentialTester.CandidateRun attempt = tester.attempt(trial);
    if (mistakes(attempt) > candidateMistakes) {
      return false;
    }
    Trace expected = tester.runOracle(trial);
    if (mistakes(expected) > oracleMistakes
        || tester.afterFirstRuns(trial, attempt, expected).isPresent()
        || tester.investigate(trial, attempt, expected, runsPerTry) instanceof TrialResult.Race) {
      return false;
    }
    smallest = trial;
    candidateMistakes = mistakes(attempt);
    oracleMistakes = mistakes(expected);
    return true;
  }

  private static Set<String> outsideSchemas(Script script) {
    List<String> requests =
        Stream.of(
                script.setup().stream(),
                script.steps().stream().map(Step::sql),
                script.invariant().stream())
            .flatMap(lines -> lines.flatMap(sql -> sql.in(Flavor.base()).stream()))
            .map(Statement::sql)
            .toList();
    return Namespaces.of(PostgresNamespaces.IN_SCHEMA, requests, List.of()).namedOutside().keySet();
  }

  private static long mistakes(DifferentialTester.CandidateRun attempt) {
    return attempt instanceof DifferentialTester.Completed completed
        ? mistakes(completed.trace())
        : 0;
  }

  private static long mistakes(Trace trace) {
    if (trace instanceof Trace.SetupRefused) {
      return Long.MAX_VALUE;
    }
    long skipped =
        TraceQueries.unsupported(trace).isPresent()
            ? 0
            : TraceQueries.steps(trace).stream()
                .filter(step -> step.outcome() instanceof Outcome.Skipped)
                .count();
    return skipped
        + TraceQueries.failures(trace)
            .filter(failure -> failure.sqlState().startsWith(MALFORMED_CLASS))
            .count();
  }
}
