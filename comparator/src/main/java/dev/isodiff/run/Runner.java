package dev.isodiff.run;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs a script on an engine. One runner serves any number of runs of the script's steps, in any
 * order, at any level and on any thread. A run on a thread that is interrupted ends with {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Runner {
  private static final int TRIES_FOR_A_REPORT = 8;

  private final Flavor flavor;

  /** The set-up and then all else that the stage was given, so that a refusal can be placed. */
  private final List<Statement> staged;

  private final Optional<String> invariant;
  private final List<Step> steps;
  private final ErrorPolicy policy;
  private final FixedDraws draws;
  private final Stage stage;

  /** What every run gives, if the set-up could not be translated for this engine. */
  private final Optional<Trace> untranslated;

  public Runner(Engine engine, Script script) {
    this(engine, script, script.onError());
  }

  private Runner(Engine engine, Script script, OnError onError) {
    flavor = engine.info().flavor();
    policy = new ErrorPolicy(onError, script, flavor);
    List<Statement> setup = script.setupFor(flavor);
    invariant = script.invariant().flatMap(this::text);
    steps = script.steps();
    untranslated =
        !setup.isEmpty() && setup.get(0).origin() instanceof Origin.Untranslatable failure
            ? Optional.of(
                new Trace.SetupRefused(
                    setup.get(0).line(), "", TranslationErrors.notTranslated(failure.reason())))
            : Optional.empty();
    draws = new FixedDraws(script);
    List<Statement> statements = new ArrayList<>();
    steps.forEach(step -> step.sql().in(flavor).ifPresent(statements::add));
    statements.removeIf(Statement::setsVariable);
    if (script.onError() == OnError.RETRY) {
      // A stage counts on each listed statement being sent at most once.
      statements.addAll(List.copyOf(statements));
    }
    script.invariant().flatMap(sql -> sql.in(flavor)).ifPresent(statements::add);
    staged = Stream.concat(setup.stream(), statements.stream()).toList();
    stage =
        engine.stage(
            setup.stream().map(Statement::sql).toList(),
            statements.stream().map(Statement::sql).toList());
  }

  /** For sending again what a run of the script sent: it adds no rollback, retry or invariant. */
  public static Runner forReplays(Engine engine, Script script) {
    return new Runner(engine, script.withoutInvariant(), OnError.CONTINUE);
  }

  /** Runs the script's steps in their order. */
  public static Trace run(Engine engine, Script script, Level level) {
    return run(engine, script, level, StepListener.NONE);
  }

  /** Runs the script's steps in their order, and lets the listener look after each. */
  public static Trace run(Engine engine, Script script, Level level, StepListener listener) {
    return new Runner(engine, script).inOrder(level, listener);
  }

  /** The same, for one of many runs of this runner's script. */
  public Trace inOrder(Level level, StepListener listener) {
    return drive(level, 0, listener, run -> steps.forEach(run::issue));
  }

  /**
   * The same, and looks at the locks each time that things have settled. Only a run that is shown
   * to the user is worth that; no other way to run looks. A server keeps the report of one
   * deadlock, so if another run's has replaced this one's, the script is run again.
   */
  public Trace withLocks(Level level, StepListener listener) {
    Consumer<Run> looking =
        run -> {
          run.lookAtLocks();
          steps.forEach(run::issue);
        };
    Trace trace = drive(level, 0, listener, looking);
    for (int tries = 1; tries < TRIES_FOR_A_REPORT && lostItsReport(trace); tries++) {
      trace = drive(level, 0, listener, looking);
    }
    return trace;
  }

  private static boolean lostItsReport(Trace trace) {
    return trace instanceof Trace.Ran ran
        && ran.allSteps().stream()
            .flatMap(step -> step.locks().deadlock().stream())
            .anyMatch(cycle -> cycle.source() == DeadlockCycle.Source.OVERWRITTEN);
  }

  /** See {@link Stage#runsAlone}. */
  public boolean runsAlone() {
    return stage.runsAlone();
  }

  /** Runs those of the script's steps that the driver issues, one at a time. */
  public Trace drive(Level level, Consumer<Run> driver) {
    return drive(level, 0, StepListener.NONE, driver);
  }

  /** The same, in the workspace of {@link Stage#openTwin} with that number; 0 is the usual one. */
  public Trace drive(Level level, int twin, StepListener listener, Consumer<Run> driver) {
    PollBackoff.stopIfInterrupted();
    if (untranslated.isPresent()) {
      return untranslated.get();
    }
    try (var workspace = twin == 0 ? stage.open() : stage.openTwin(twin)) {
      listener.beforeFirstStep(workspace);
      Run run = new Run(workspace, flavor, policy, draws, level, listener);
      driver.accept(run);
      return run.finish(invariant);
    } catch (SetupRefusedException e) {
      return placed(e);
    }
  }

  /** Runs the set-up for clients that send the steps themselves. See {@link Stage#openForLoad}. */
  public LoadWorkspace openForLoad() throws SetupRefusedException {
    PollBackoff.stopIfInterrupted();
    return stage.openForLoad();
  }

  /** The refusal with its place in the script. */
  public Trace.SetupRefused placed(SetupRefusedException refusal) {
    Statement refused = staged.get(refusal.index());
    return new Trace.SetupRefused(
        refused.line(),
        refused.sql(),
        refusal.result(),
        refused.inDump().flatMap(Dump.Line::included));
  }

  private Optional<String> text(DialectSql sql) {
    return sql.in(flavor).map(Statement::sql);
  }
}
