package dev.isodiff.run;

import dev.isodiff.engine.LockProbe;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.Wait;
import dev.isodiff.lock.AccessPath;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockReading;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.StaleRead;
import dev.isodiff.lock.StepLocks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Has a probe look each time that a run has settled, and files what it finds under the steps. */
final class LockRecorder {

  private final LockProbe probe;
  private final Map<Integer, List<LockWait>> waits = new HashMap<>();
  private final Map<Integer, DeadlockCycle> deadlocks = new HashMap<>();
  private final Map<Integer, LockState> states = new HashMap<>();
  private final Map<Integer, List<AccessPath>> accessPaths = new HashMap<>();
  private final Map<Integer, StaleRead> staleReads = new HashMap<>();
  private LockState latest = LockState.EMPTY;

  LockRecorder(LockProbe probe) {
    this.probe = probe;
  }

  void look(int lastIssued, List<SettledMoment.Activity> sessions, List<Wait> waiting) {
    SettledMoment moment = new SettledMoment(lastIssued, sessions, waiting);
    LockReading reading = probe.read(moment);
    latest = reading.state();
    for (LockWait wait : reading.waits()) {
      List<LockWait> known =
          waits.computeIfAbsent(
              moment.of(wait.wanted().session()).step(), unused -> new ArrayList<>());
      if (known.stream().noneMatch(wait::wantsSameAs)) {
        known.add(wait);
      }
    }
    reading.deadlocks().forEach(cycle -> deadlocks.put(moment.of(cycle.victim()).step(), cycle));
    reading.accessPaths().forEach((name, paths) -> accessPaths.put(moment.of(name).step(), paths));
    reading.staleReads().forEach((name, read) -> staleReads.put(moment.of(name).step(), read));
  }

  /** A step that was queued or skipped leaves the locks as they were. */
  void afterStep(int step) {
    states.put(step, latest);
  }

  StepLocks of(int step) {
    return new StepLocks(
        waits.getOrDefault(step, List.of()),
        Optional.ofNullable(deadlocks.get(step)),
        accessPaths.getOrDefault(step, List.of()),
        Optional.ofNullable(staleReads.get(step)),
        states.getOrDefault(step, LockState.EMPTY));
  }
}
