package dev.isodiff.analysis.explain;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.analysis.explain.Explanation.AbortVerdict;
import dev.isodiff.analysis.explain.Explanation.ObservedStep;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.reference.ReferenceEngine;
import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.Observation;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a script on the reference engine under observation, and judges each abort by SSI. */
public final class Explainer {
  private static final Observation.VersionLimits NO_VERSIONS = new Observation.VersionLimits(0, 0);

  private static final Pattern ROLLBACK =
      Pattern.compile("(?i)\\s*(rollback|abort)(\\s+(work|transaction))?\\s*;?\\s*");

  /** How many of a table's row versions an explanation describes. */
  public enum Detail {
    /** As many as a reader can take in. */
    READABLE(24, 24),
    /**
     * The visibility of every version. The state comes again after each step, so it is still
     * bounded.
     */
    COMPLETE(1000, Integer.MAX_VALUE);

    private final int stored;
    private final int checked;

    Detail(int stored, int checked) {
      this.stored = stored;
      this.checked = checked;
    }
  }

  private Explainer() {}

  /** Takes a script whose set-up the engine accepts. */
  public static Explanation explain(Script script, Level level, Detail detail) {
    Engine engine = new ReferenceEngine("reference");
    Observation.VersionLimits limits =
        new Observation.VersionLimits(
            detail.stored, detail.checked, untouchedTables(engine, script, level));
    Recording run = new Recording(engine, script, limits, true);
    Trace.Ran trace = run.at(level);
    List<VirtualXid> victims =
        run.steps.stream()
            .flatMap(observed -> observed.events(EngineEvent.DangerousStructure.class).stream())
            .map(EngineEvent.DangerousStructure::victim)
            .toList();
    Map<VirtualXid, AbortVerdict> aborts = new HashMap<>();
    if (!victims.isEmpty()) {
      Recording unchecked =
          new Recording(engine, withVictimsCommitting(script, trace, victims), NO_VERSIONS, false);
      Trace.Ran otherwise = unchecked.at(level);
      DependencyGraph graph = unchecked.graph(otherwise);
      victims.forEach(victim -> aborts.put(victim, judgeAbort(victim, otherwise, graph)));
    }
    return new Explanation(trace, requireNonNull(run.start), run.steps, run.graph(trace), aborts);
  }

  /**
   * The script with COMMIT in place of each ROLLBACK that answers a victim's failure. Without the
   * failure, the application would have committed there.
   */
  private static Script withVictimsCommitting(
      Script script, Trace.Ran trace, List<VirtualXid> victims) {
    List<Step> steps = new ArrayList<>(script.steps());
    for (VirtualXid victim : victims) {
      TransactionState state = TransactionState.OPEN;
      for (int index = victim.firstStep() - 1;
          index < steps.size() && state != TransactionState.IDLE;
          index++) {
        StepTrace step = trace.steps().get(index);
        if (!step.session().equals(victim.session())) {
          continue;
        }
        if (state == TransactionState.FAILED && ROLLBACK.matcher(step.sql()).matches()) {
          DialectSql commit = DialectSql.everywhere(new Statement("COMMIT", 1, false));
          steps.set(index, new Step(step.step(), step.session(), commit, List.of()));
        }
        if (step.outcome() instanceof Outcome.Finished end) {
          state = end.transaction();
        } else if (TransactionControl.of(step.sql(), Flavor.base().dialect())
            == TransactionControl.END) {
          // Under on-error, the end of a failed transaction is skipped.
          state = TransactionState.IDLE;
        }
      }
    }
    return script.withSteps(steps).withoutInvariant();
  }

  private static AbortVerdict judgeAbort(
      VirtualXid victim, Trace.Ran otherwise, DependencyGraph graph) {
    // The other run may have other retries, or none.
    if (otherwise.endUnknown().isPresent() || victim.firstStep() > otherwise.steps().size()) {
      return AbortVerdict.UNKNOWN;
    }
    // An abort changes how a session's later transactions are numbered, but not where they begin.
    Optional<VirtualXid> committed =
        graph.transactions().stream()
            .filter(it -> it.firstStep() == victim.firstStep())
            .findFirst();
    if (committed.isEmpty()) {
      return AbortVerdict.MOOT;
    }
    if (graph.liesOnCycle(committed.get())) {
      return AbortVerdict.NEEDED;
    }
    return graph.blindSpots().isEmpty() ? AbortVerdict.FALSE_POSITIVE : AbortVerdict.UNKNOWN;
  }

  /** The tables of a dump that an explanation need not show. */
  private static Set<String> untouchedTables(Engine engine, Script script, Level level) {
    List<String> setup =
        script.setupFor(engine.info().flavor()).stream().map(Statement::sql).toList();
    if (!ReferenceEngine.tracksTablesOf(setup)
        || !(Runner.run(engine, script, level) instanceof Trace.Ran ran)) {
      return Set.of();
    }
    return Stream.concat(
            ran.tableNotes().untouched().stream(), ran.tableNotes().setAside().stream())
        .collect(toSet());
  }

  /** One observed run. */
  private static final class Recording implements StepListener {
    private final Engine engine;
    private final Script script;
    private final Observation.VersionLimits limits;
    private final boolean withSsi;
    private final List<ObservedStep> steps = new ArrayList<>();
    private Dependencies dependencies = new Dependencies(List.of(), List.of(), List.of());
    private @Nullable Observation observation;
    private @Nullable EngineState start;

    Recording(Engine engine, Script script, Observation.VersionLimits limits, boolean withSsi) {
      this.engine = engine;
      this.script = script;
      this.limits = limits;
      this.withSsi = withSsi;
    }

    Trace.Ran at(Level level) {
      return (Trace.Ran) Runner.run(engine, script, level, this);
    }

    DependencyGraph graph(Trace.Ran trace) {
      return new DependencyGraph(dependencies, trace);
    }

    @Override
    public void beforeFirstStep(Workspace workspace) {
      observation = ReferenceEngine.observe(workspace, limits);
      if (!withSsi) {
        observation.switchOffSsi();
      }
      start = observation.state();
    }

    @Override
    public void beforeSending(int step, String session, Workspace workspace) {
      requireNonNull(observation).labelNextRequest(step, session);
    }

    @Override
    public void afterStep(int step, Workspace workspace, List<Wait> waits) {
      Observation record = requireNonNull(observation);
      steps.add(new ObservedStep(step, record.takeEvents(), record.state()));
      if (step >= script.steps().size()) {
        dependencies = record.dependencies();
      }
    }
  }
}
