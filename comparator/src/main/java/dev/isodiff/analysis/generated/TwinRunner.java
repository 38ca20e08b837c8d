package dev.isodiff.analysis.generated;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes the twins of one script's runs on one engine. Threads may share it. */
final class TwinRunner {
  /**
   * More than a script draws, few enough for a smallint, and odd so that {@code id % 2} changes.
   */
  private static final long FIRST_SHIFT = 1009;

  /** Each sequence gets a shift of its own, by which its numbers can be told from another's. */
  private static final long BETWEEN_SHIFTS = 202;

  /** Enough for two readings to differ, even when they are rounded to a millisecond. */
  private static final Duration PACE = Duration.ofMillis(3);

  /**
   * The steps of a run, and what sent them.
   *
   * @param paced whether the run holds times that are cut to the millisecond
   */
  record Steps(Runner runner, Level level, List<Step> issued, boolean paced) {}

  private volatile @Nullable Catalog catalog;

  /** The catalog after the set-up. It is empty until a twin has been made. */
  Catalog catalog() {
    return Objects.requireNonNullElse(catalog, new Catalog(List.of(), List.of()));
  }

  /** Takes the number that {@link dev.isodiff.engine.Stage#openTwin} does, or 0. */
  Twin run(Steps steps, int number, boolean moveSequences) {
    Recorder recorder = new Recorder(steps, moveSequences);
    Trace trace =
        steps
            .runner()
            .drive(steps.level(), number, recorder, run -> steps.issued().forEach(run::issue));
    long ended =
        recorder.latest + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - recorder.latestAt);
    return new Twin(
        trace instanceof Trace.Ran ran ? Optional.of(ran) : Optional.empty(),
        recorder.opened,
        recorder.started,
        ended,
        recorder.shifts,
        steps.paced());
  }

  private final class Recorder implements StepListener {
    private final Steps steps;
    private final boolean moveSequences;
    private final Set<Long> shifts = new HashSet<>();
    private long opened;
    private long started;
    private long latest;
    private long latestAt;

    Recorder(Steps steps, boolean moveSequences) {
      this.steps = steps;
      this.moveSequences = moveSequences;
    }

    @Override
    public void beforeFirstStep(Workspace workspace) {
      readClock(workspace);
      started = latest;
      opened = started - workspace.setUpTime().toMillis();
      if (catalog == null) {
        catalog = workspace.catalog();
      }
      if (moveSequences) {
        workspace.restart(moved(catalog().sequences()));
      }
    }

    private List<Catalog.Sequence> moved(List<Catalog.Sequence> sequences) {
      List<Catalog.Sequence> moved = new ArrayList<>();
      for (Catalog.Sequence sequence : sequences) {
        double room =
            ((double) sequence.last() - (double) sequence.next()) / (double) sequence.increment();
        long wanted = FIRST_SHIFT + BETWEEN_SHIFTS * moved.size();
        long shift = Math.min(wanted, (long) (room / 2)) * sequence.increment();
        if (room >= 2) {
          shifts.add(shift);
          moved.add(sequence.startingAt(sequence.next() + shift));
        }
      }
      return moved;
    }

    @Override
    public void beforeSending(int step, String session, Workspace workspace) {
      if (steps.paced()) {
        workspace.awaitProgress(PACE);
      }
    }

    @Override
    public void afterStep(int step, Workspace workspace, List<Wait> waits) {
      if (step >= steps.issued().size()) {
        readClock(workspace);
      }
    }

    private void readClock(Workspace workspace) {
      latestAt = System.nanoTime();
      latest = workspace.now().toEpochMilli();
    }
  }
}
