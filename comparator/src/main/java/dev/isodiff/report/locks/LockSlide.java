package dev.isodiff.report.locks;

import dev.isodiff.engine.Notice;
import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.LockState;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.SlideWording;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One step of a run on a server, and the locks after it.
 *
 * @param colour the place of its session among the sessions
 * @param tone a word for a style sheet
 * @param sentences why it waits or locks what it does, and which earlier steps it let go on
 * @param deadlocks those that came about in this step
 * @param atDeadlock the indexes as they were then, with the request that closed the cycle
 * @param queuesAtDeadlock the other locks as they were just before
 * @param queues the metadata, named and AUTO-INC locks on whatever is waited for in the run
 */
public record LockSlide(
    int number,
    String session,
    int colour,
    String sql,
    String outcome,
    String tone,
    List<String> sentences,
    List<DeadlockWording> deadlocks,
    List<IndexFigure> atDeadlock,
    List<QueueEntry> queuesAtDeadlock,
    List<IndexFigure> indexes,
    List<QueueEntry> queues) {

  private static final int LONGEST_SUMMARY = 60;
  private static final Set<LockKind> QUEUED =
      EnumSet.of(LockKind.METADATA, LockKind.NAMED, LockKind.AUTO_INC);

  /** A lock on something other than an index's record. */
  public record QueueEntry(String session, int colour, boolean waits, String lock) {}

  public String summary() {
    return Text.abridged(sql, LONGEST_SUMMARY);
  }

  /** Whether the run has locks of the kinds that slides show. */
  public static boolean suits(Trace.Ran trace) {
    return trace.allSteps().stream()
        .map(step -> step.locks().after())
        .anyMatch(state -> !state.indexes().isEmpty() || !awaited(state).isEmpty());
  }

  /** A slide for each step of the run, those of retries included. */
  public static List<LockSlide> allOf(Trace.Ran trace, List<String> sessions) {
    List<StepTrace> steps = trace.allSteps();
    Set<LockTarget> awaited = new HashSet<>();
    steps.forEach(step -> awaited.addAll(awaited(step.locks().after())));
    Map<Integer, List<StepTrace>> endings =
        steps.stream()
            .collect(
                Collectors.groupingBy(
                    step ->
                        step.outcome() instanceof Outcome.Finished end ? end.finishedAfter() : 0));
    List<LockSlide> slides = new ArrayList<>();
    LockState before = LockState.EMPTY;
    for (StepTrace step : steps) {
      List<StepTrace> ended = endings.getOrDefault(step.step(), List.of());
      LockState after = step.locks().after();
      slides.add(
          new LockSlide(
              step.step(),
              step.session(),
              sessions.indexOf(step.session()),
              SlideWording.sql(step),
              SlideWording.outcome(step),
              SlideWording.tone(step),
              sentences(trace, step, ended),
              ended.stream().flatMap(it -> DeadlockWording.of(trace, it).stream()).toList(),
              atDeadlock(before, step, ended).stream()
                  .map(it -> IndexFigure.of(it, sessions))
                  .toList(),
              ended.stream().anyMatch(it -> it.locks().deadlock().isPresent())
                  ? queues(before, awaited, sessions)
                  : List.of(),
              after.indexes().stream().map(line -> IndexFigure.of(line, sessions)).toList(),
              queues(after, awaited, sessions)));
      before = after;
    }
    return slides;
  }

  private static List<LockTarget> awaited(LockState state) {
    return state.locks().stream()
        .filter(lock -> QUEUED.contains(lock.kind()) && !lock.granted())
        .map(SessionLock::target)
        .toList();
  }

  private static List<String> sentences(Trace.Ran trace, StepTrace step, List<StepTrace> ended) {
    List<String> sentences = new ArrayList<>();
    if (!step.queued() && ended.stream().noneMatch(it -> it.locks().deadlock().isPresent())) {
      LockNotes.waits(trace, step).stream().limit(1).forEach(sentences::add);
    }
    for (StepTrace done : ended) {
      if (done.step() != step.step() && done.locks().deadlock().isEmpty()) {
        sentences.add(
            "%s's step %d now ends: %s."
                .formatted(
                    done.session(), done.step(), Wording.result(done.result().orElseThrow())));
      }
      done.notices().stream()
          .filter(
              notice -> notice.severity().equals(Notice.NOTE) && done.locks().deadlock().isEmpty())
          .forEach(notice -> sentences.add(notice.message()));
      sentences.addAll(LockNotes.afterwards(done));
    }
    return sentences;
  }

  /** The lines that the cycle's waits are on, as they stood before it, with its new requests. */
  private static List<IndexLine> atDeadlock(
      LockState before, StepTrace sent, List<StepTrace> ended) {
    List<SessionLock> involved =
        ended.stream()
            .flatMap(step -> step.locks().deadlock().stream())
            // Where a COMMIT or ROLLBACK led to the cycle, the earlier lines no longer held.
            .filter(
                cycle ->
                    cycle.edges().stream()
                        .anyMatch(it -> it.wanted().sinceStep().orElse(0) == sent.step()))
            .flatMap(cycle -> cycle.edges().stream())
            .flatMap(wait -> Stream.concat(Stream.of(wait.wanted()), wait.behind().stream()))
            .distinct()
            .toList();
    List<IndexLine> lines = new ArrayList<>();
    for (IndexLine line : before.indexes()) {
      List<SessionLock> here = involved.stream().filter(lock -> isIn(line, lock)).toList();
      if (!here.isEmpty()) {
        lines.add(
            new IndexLine(
                line.index(),
                line.columns(),
                line.clustered(),
                line.unique(),
                line.keys().stream().map(key -> with(key, here)).toList(),
                line.locksLeftOut()));
      }
    }
    return lines;
  }

  private static boolean isIn(IndexLine line, SessionLock lock) {
    LockTarget target = lock.target();
    return line.index()
        .equals(
            new LockTarget(target.table(), target.partition(), target.index(), Optional.empty()));
  }

  private static IndexLine.Key with(IndexLine.Key key, List<SessionLock> locks) {
    List<SessionLock> all = new ArrayList<>(key.locks());
    for (SessionLock lock : locks) {
      boolean isHere =
          key.state() == IndexLine.State.END
              ? lock.has(LockFact.LAST_GAP)
              : lock.fact(LockFact.SHOWN_KEY)
                  .filter(
                      it ->
                          it.equals(key.shown()) || it.equals(key.shown() + " (" + key.row() + ")"))
                  .isPresent();
      if (isHere
          && lock.mode().isPresent()
          && all.stream()
              .noneMatch(
                  it -> it.session().equals(lock.session()) && it.mode().equals(lock.mode()))) {
        all.add(lock);
      }
    }
    return new IndexLine.Key(key.state(), key.shown(), key.row(), all);
  }

  private static List<QueueEntry> queues(
      LockState state, Set<LockTarget> awaited, List<String> sessions) {
    return state.locks().stream()
        .filter(lock -> QUEUED.contains(lock.kind()) && awaited.contains(lock.target()))
        .sorted(
            Comparator.comparing((SessionLock lock) -> !lock.granted())
                .thenComparing(lock -> lock.sinceStep().orElse(0))
                .thenComparing(lock -> lock.mode().orElse("")))
        .map(
            lock ->
                new QueueEntry(
                    lock.session(),
                    sessions.indexOf(lock.session()),
                    !lock.granted(),
                    ObjectLockWording.name(lock)
                        + lock.mode()
                            .filter(it -> lock.kind() == LockKind.METADATA)
                            .map(mode -> " (" + mode + ")")
                            .orElse("")
                        + (lock.sinceStep().isPresent()
                            ? ", since step " + lock.sinceStep().getAsInt()
                            : "")))
        .toList();
  }
}
