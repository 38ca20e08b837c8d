package dev.isodiff.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that the runner needs: a set-up and the steps in order. Replays, other interleavings and
 * random scenarios are scripts that no file holds.
 *
 * @param invariant a query that must be true once the run is over
 * @param onError what a session does after an error; the {@code with} methods keep it
 */
public record Script(
    List<DialectSql> setup, List<Step> steps, Optional<DialectSql> invariant, OnError onError) {
  /** In a set-up that is sent to an engine: what follows runs in a new session. */
  public static final String NEW_SESSION = "-- a new session";

  public Script {
    setup = List.copyOf(setup);
    steps = List.copyOf(steps);
  }

  /** A script whose sessions go on after an error. */
  public Script(List<DialectSql> setup, List<Step> steps, Optional<DialectSql> invariant) {
    this(setup, steps, invariant, OnError.CONTINUE);
  }

  /** One engine's set-up, with {@link #NEW_SESSION} after each dump so that no setting leaks. */
  public List<Statement> setupFor(Flavor flavor) {
    List<Statement> statements = new ArrayList<>();
    Optional<Dump> open = Optional.empty();
    for (Statement next : setup.stream().flatMap(sql -> sql.in(flavor).stream()).toList()) {
      if (open.isPresent() && !open.equals(next.dump())) {
        statements.add(new Statement(NEW_SESSION, open.get().line(), false));
      }
      open = next.dump();
      statements.add(next);
    }
    open.ifPresent(last -> statements.add(new Statement(NEW_SESSION, last.line(), false)));
    return statements;
  }

  /** The files from which statements of the set-up come. */
  public Stream<String> includedFiles() {
    return setup.stream()
        .flatMap(sql -> sql.byFlavor().values().stream())
        .flatMap(statement -> statement.dump().stream())
        .flatMap(dump -> Stream.concat(dump.includers().stream(), dump.file().stream()))
        .distinct();
  }

  public Script withSetup(List<DialectSql> other) {
    return new Script(other, steps, invariant, onError);
  }

  public Script withSteps(List<Step> others) {
    return new Script(setup, others, invariant, onError);
  }

  public Script withoutInvariant() {
    return new Script(setup, steps, Optional.empty(), onError);
  }

  /** The sessions' names, in the order of their first steps. */
  public List<String> sessions() {
    return steps.stream().map(Step::session).distinct().toList();
  }

  /** Whether the two differ at most in how their steps are ordered, as a spec's permutations do. */
  public boolean hasSameStatements(Script other) {
    return onError == other.onError
        && setup.equals(other.setup)
        && statements().equals(other.statements());
  }

  private Set<DialectSql> statements() {
    return steps.stream().map(Step::sql).collect(Collectors.toSet());
  }
}
