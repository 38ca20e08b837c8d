package dev.isodiff.analysis.cause;

import dev.isodiff.analysis.verdict.CommittedTransaction;
import dev.isodiff.engine.Result;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The rows that a transaction was seen to hold for writing.
 *
 * @param known false if some of its writes left no lock to see, or locked more than they wrote
 * @param onlyInserts whether all of them are new
 */
record WrittenRows(Set<LockTarget> rows, boolean known, boolean onlyInserts) {
  static WrittenRows of(CommittedTransaction transaction, Trace.Ran trace) {
    Set<LockTarget> rows = new HashSet<>();
    boolean known = true;
    boolean onlyInserts = true;
    for (int number : transaction.steps()) {
      StepTrace step = trace.step(number);
      if (!writes(step) || !(step.outcome() instanceof Outcome.Finished end)) {
        continue;
      }
      List<SessionLock> held =
          trace.step(end.finishedAfter()).locks().after().locks().stream()
              .filter(lock -> lock.session().equals(transaction.session()) && isForWriting(lock))
              .filter(lock -> transaction.steps().contains(lock.sinceStep().orElse(number)))
              .toList();
      long own =
          held.stream().filter(lock -> lock.sinceStep().equals(OptionalInt.of(number))).count();
      known &=
          !held.isEmpty()
              && own <= ((Result.Count) end.result()).count()
              && held.stream().allMatch(it -> it.target().key().isPresent());
      onlyInserts &= held.stream().allMatch(WrittenRows::isInsert);
      held.forEach(lock -> rows.add(lock.target()));
    }
    return new WrittenRows(rows, known, onlyInserts);
  }

  static boolean writes(StepTrace step) {
    return step.result().orElse(null) instanceof Result.Count count && count.count() > 0;
  }

  private static boolean isForWriting(SessionLock lock) {
    boolean onRecord =
        (lock.kind() == LockKind.RECORD || lock.kind() == LockKind.NEXT_KEY)
            && lock.has(LockFact.CLUSTERED);
    return lock.granted()
        && !LockMechanisms.isShared(lock)
        && (onRecord || lock.kind() == LockKind.ROW);
  }

  private static boolean isInsert(SessionLock lock) {
    return lock.fact(LockFact.ROW_CHANGE)
        .or(() -> lock.fact(LockFact.IMPLICIT))
        .equals(Optional.of("inserted"));
  }
}
