package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.ObservedRun;
import dev.isodiff.analysis.generated.Observer;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.StatementOutline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Decides whether the runs of one script on one engine are serializable. It caches its replays and
 * what it has observed, so keep one for all levels. Threads may share it.
 */
public final class SerializabilityChecker {
  private final Engine engine;
  private final Script script;
  private final Flavor flavor;
  private final ResultComparator comparator;
  private final Observer observer;
  private final Replays replays;

  public SerializabilityChecker(Engine engine, Script script) {
    this(engine, script, new Runner(engine, script));
  }

  /** Takes the runner that makes the script's runs, so that their twins share its saved set-up. */
  public SerializabilityChecker(Engine engine, Script script, Runner runner) {
    this.engine = engine;
    this.script = script;
    flavor = engine.info().flavor();
    comparator = ResultComparator.of(script);
    observer = new Observer(engine, runner, comparator.outline());
    replays =
        new Replays(
            Runner.forReplays(engine, script), observer, comparator.outline().namesLevel(flavor));
  }

  private SerializabilityChecker(SerializabilityChecker like, Script script) {
    this.script = script;
    engine = like.engine;
    flavor = like.flavor;
    comparator = like.comparator.forScript(script);
    observer = like.observer;
    replays = like.replays;
  }

  /**
   * A checker for another script. It shares these replays if that script has the same statements.
   */
  public SerializabilityChecker forScript(Script other, Runner runner) {
    return script.hasSameStatements(other)
        ? new SerializabilityChecker(this, other)
        : new SerializabilityChecker(engine, other, runner);
  }

  public ResultComparator comparator() {
    return comparator;
  }

  /** What finds the generated values of this script on this engine. */
  public Observer observer() {
    return observer;
  }

  /** Observes a run of the script in its own order, well enough for a verdict. */
  public ObservedRun observe(Level level, Trace.Ran ran) {
    return observer.observe(level, script.steps(), ran, Observer.Care.THOROUGH);
  }

  /** The verdict on a run of the script in its own order, with how an anomaly was prevented. */
  public Verdict check(Level level, ObservedRun run) {
    return check(level, script.steps(), run.trace(), () -> run, /* withPreventions= */ true);
  }

  /** The verdict on a run of the script's steps in that order, without the preventions. */
  public Verdict decide(Level level, List<Step> issued, Trace.Ran ran) {
    return check(
        level,
        issued,
        ran,
        () -> observer.observe(level, issued, ran, Observer.Care.THOROUGH),
        /* withPreventions= */ false);
  }

  /** The same, for a run that has been observed with {@link Observer.Care#QUICK} already. */
  public Verdict decide(Level level, List<Step> issued, ObservedRun run) {
    return observer.gainsFromCare()
        ? decide(level, issued, run.trace())
        : check(level, issued, run.trace(), () -> run, /* withPreventions= */ false);
  }

  private Verdict check(
      Level level,
      List<Step> issued,
      Trace.Ran ran,
      Supplier<ObservedRun> observe,
      boolean withPreventions) {
    if (ran.endUnknown().isPresent()) {
      return new Undecided(UndecidedReason.UNSUPPORTED, OptionalInt.empty());
    }
    List<SentStep> sent = SentStep.of(issued, ran, comparator.outline(), flavor);
    History history = new History(sent, flavor.dialect());
    if (history.unclear().isPresent()) {
      return new Undecided(UndecidedReason.UNCLEAR_BOUNDARIES, history.unclear());
    }
    if (history.isSerial()) {
      // The transactions did not overlap, so the run is already a serial one.
      return new Verdict.Serial(history.describe(history.all()), List.of());
    }
    Optional<SentStep> signal = sent.stream().filter(this::signalsSession).findFirst();
    if (signal.isPresent()) {
      return new Undecided(UndecidedReason.ENDS_SESSION, OptionalInt.of(signal.get().number()));
    }
    ObservedRun run = observe.get();
    Verdict verdict =
        search(
            subject(level, ran, run.provenance(), sent, history, Observer.Care.QUICK),
            withPreventions);
    if (!(verdict instanceof Verdict.Anomalous)) {
      return verdict;
    }
    // An anomaly stands only if the run and the replays that contradict it can all be repeated.
    Provenance rechecked = observer.recheck(level, issued, run);
    return rechecked.equals(run.provenance()) && !observer.gainsFromCare()
        ? verdict
        : search(
            subject(level, ran, rechecked, sent, history, Observer.Care.THOROUGH), withPreventions);
  }

  /**
   * Whether the step cancels or kills a session. It must not be replayed, since the connection id
   * may belong to another client by now.
   */
  private boolean signalsSession(SentStep step) {
    return step.has(Trait.SIGNALS_SESSION)
        || (step.outline().effect() == StatementOutline.Effect.UNKNOWN
            && comparator.outline().storedCode(flavor).stream()
                .anyMatch(code -> code.has(Trait.SIGNALS_SESSION)));
  }

  private ReplayCheck.Subject subject(
      Level level,
      Trace.Ran ran,
      Provenance provenance,
      List<SentStep> sent,
      History history,
      Observer.Care care) {
    VariableSources variables = new VariableSources(sent, provenance, flavor.dialect());
    ScriptOutline outline = comparator.outline();
    return new ReplayCheck.Subject(
        level,
        ran,
        provenance,
        history,
        variables,
        new ReplayLimits(outline, flavor, observer.catalog(), history),
        new GeneratedOrder(
            observer.catalog(), ran, provenance, variables, outline.storedCode(flavor)),
        provenance.isEmpty() && !observer.hasHiddenSources()
            ? Optional.empty()
            : Optional.of(care));
  }

  private Verdict search(ReplayCheck.Subject run, boolean withPreventions) {
    Function<List<RunTransaction>, ReplayCheck> checks =
        order -> new ReplayCheck(run, order, replays, comparator);
    OrderSearch search = new OrderSearch(run, checks);
    Optional<List<RunTransaction>> order = search.findOrder();
    if (order.isEmpty()) {
      return search.withoutOrder();
    }
    return new Verdict.Serial(
        run.history().describe(order.get()),
        withPreventions
            ? new Preventions(run.limits(), checks).find(run.history(), order.get())
            : List.of());
  }
}
