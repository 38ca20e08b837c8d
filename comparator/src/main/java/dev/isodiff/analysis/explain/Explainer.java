package dev.isodiff.analysis.explain;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explain.Explanation.Frame;
import dev.isodiff.analysis.explain.Explanation.Necessity;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.reference.ReferenceEngine;
import dev.isodiff.reference.Actor;
import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.Insides;
import dev.isodiff.reference.Observation;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes explanations. */
public final class Explainer {
  private static final Observation.Limits NO_VERSIONS = new Observation.Limits(0, 0);

  private static final Pattern ROLLBACK =
      Pattern.compile("(?i)\\s*(rollback|abort)(\\s+(work|transaction))?\\s*;?\\s*");

  private Explainer() {}

  /** Takes a script whose set-up the engine accepts. */
  public static Explanation explain(Script script, Level level, Observation.Limits limits) {
    Recording run = new Recording(script, limits, true);
    Trace.Ran trace = run.at(level);
    List<Actor> victims =
        run.frames.stream()
            .flatMap(frame -> frame.events(Event.Doomed.class).stream())
            .map(Event.Doomed::victim)
            .toList();
    Map<Actor, Necessity> aborts = new HashMap<>();
    if (!victims.isEmpty()) {
      Recording unchecked = new Recording(hopeful(script, trace, victims), NO_VERSIONS, false);
      Trace.Ran otherwise = unchecked.at(level);
      DependencyGraph graph = unchecked.graph(otherwise);
      victims.forEach(victim -> aborts.put(victim, necessity(victim, otherwise, graph)));
    }
    return new Explanation(trace, requireNonNull(run.start), run.frames, run.graph(trace), aborts);
  }

  /**
   * A script that expects a failure answers it with ROLLBACK, where it would else have committed.
   */
  private static Script hopeful(Script script, Trace.Ran trace, List<Actor> victims) {
    List<Step> steps = new ArrayList<>(script.steps());
    for (Actor victim : victims) {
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
        } else if (TransactionControl.of(step.sql(), Dialect.POSTGRES) == TransactionControl.END) {
          // Under on-error, the end of a failed transaction is skipped.
          state = TransactionState.IDLE;
        }
      }
    }
    return script.withSteps(steps).withoutInvariant();
  }

  private static Necessity necessity(Actor victim, Trace.Ran otherwise, DependencyGraph graph) {
    // The other run may have other retries, or none.
    if (otherwise.endUnknown().isPresent() || victim.firstStep() > otherwise.steps().size()) {
      return Necessity.UNKNOWN;
    }
    // An abort changes how a session's later transactions are numbered, but not where they begin.
    Optional<Actor> committed =
        graph.transactions().stream()
            .filter(it -> it.firstStep() == victim.firstStep())
            .findFirst();
    if (committed.isEmpty()) {
      return Necessity.MOOT;
    }
    if (graph.liesOnCycle(committed.get())) {
      return Necessity.NEEDED;
    }
    return graph.blindSpots().isEmpty() ? Necessity.FALSE_POSITIVE : Necessity.UNKNOWN;
  }

  /** One observed run. */
  private static final class Recording implements StepListener {
    private final Script script;
    private final Observation.Limits limits;
    private final boolean withSsi;
    private final List<Frame> frames = new ArrayList<>();
    private Dependencies dependencies = new Dependencies(List.of(), List.of(), List.of());
    private @Nullable Observation observation;
    private @Nullable Insides start;

    Recording(Script script, Observation.Limits limits, boolean withSsi) {
      this.script = script;
      this.limits = limits;
      this.withSsi = withSsi;
    }

    Trace.Ran at(Level level) {
      return (Trace.Ran) Runner.run(new ReferenceEngine("reference"), script, level, this);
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
      start = observation.look();
    }

    @Override
    public void beforeSending(int step, String session, Workspace workspace) {
      requireNonNull(observation).announce(step, session);
    }

    @Override
    public void afterStep(int step, Workspace workspace, List<Wait> waits) {
      Observation record = requireNonNull(observation);
      frames.add(new Frame(step, record.takeEvents(), record.look()));
      if (step >= script.steps().size()) {
        dependencies = record.dependencies();
      }
    }
  }
}
