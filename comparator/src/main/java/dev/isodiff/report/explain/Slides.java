package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.report.SlideWording;
import dev.isodiff.report.explain.Stepper.Slide;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.Script;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes each slide when it is asked for, so that a long run is never held in words all at once. */
final class Slides extends AbstractList<Slide> {

  private final Script script;
  private final Explanation explanation;
  private final ExplainNames naming;
  private final EngineEventWording eventWording;

  Slides(Script script, Explanation explanation, ExplainNames naming) {
    this.script = script;
    this.explanation = explanation;
    this.naming = naming;
    eventWording = new EngineEventWording(explanation, naming);
  }

  @Override
  public int size() {
    return explanation.steps().size();
  }

  @Override
  public Slide get(int index) {
    Explanation.ObservedStep observed = explanation.steps().get(index);
    StepTrace step = explanation.trace().step(observed.step());
    List<String> sessions = naming.sessions();
    EngineState before = explanation.before(observed);
    EngineState now = observed.after();
    Grid locks = LockGrids.locks(now, sessions).since(LockGrids.locks(before, sessions));
    Grid readLocks =
        LockGrids.sireadLocks(now, naming).since(LockGrids.sireadLocks(before, naming));
    return new Slide(
        step.step(),
        step.session(),
        naming.colour(step.session()),
        SlideWording.sql(step),
        SlideWording.outcome(step),
        SlideWording.tone(step),
        index < script.steps().size() ? script.steps().get(index).notes() : List.of(),
        eventWording.tell(observed),
        observed.events(EngineEvent.TableRead.class).stream().map(VisibilityWording::grid).toList(),
        VersionGrid.of(now, before),
        List.of(
            SessionGrids.sessions(now, sessions).since(SessionGrids.sessions(before, sessions)),
            SessionGrids.xidLine(observed, before, sessions)),
        Stream.of(locks, readLocks).filter(grid -> !grid.rows().isEmpty()).toList(),
        Stream.of(
                LockGrids.waits(observed, naming),
                LockGrids.edges(observed, eventWording.structuresAt(observed), naming))
            .flatMap(Optional::stream)
            .toList());
  }
}
