package dev.isodiff.run;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.StepLocks;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mutable state of one step while a run is in progress. It becomes a {@link StepTrace} at the
 * end.
 */
final class StepState {
  final int number;
  final String session;

  /** Null where the dialect has no line. */
  final @Nullable Statement statement;

  final TransactionControl control;

  /** Whether the script handles an error of this step itself. */
  final boolean guarded;

  private final OptionalInt repeats;

  String sql;
  boolean queued;
  @Nullable Outcome outcome;
  @Nullable ErrorRecovery recovery;
  StepLocks locks = StepLocks.NONE;
  private List<String> blockedBy = List.of();
  private List<Notice> notices = List.of();

  StepState(int number, Step step, Flavor flavor, ErrorPolicy policy) {
    this(
        number,
        step.session(),
        step.sql().in(flavor).orElse(null),
        policy.controlOf(step),
        policy.isGuarded(step),
        OptionalInt.empty());
  }

  private StepState(
      int number,
      String session,
      @Nullable Statement statement,
      TransactionControl control,
      boolean guarded,
      OptionalInt repeats) {
    this.control = control;
    this.guarded = guarded;
    this.repeats = repeats;
    this.number = number;
    this.session = session;
    this.statement = statement;
    this.sql = statement == null ? "" : statement.sql();
  }

  /** A statement that the script does not have. */
  static StepState added(int number, String session, String sql, TransactionControl control) {
    return new StepState(
        number, session, new Statement(sql, 1, false), control, false, OptionalInt.empty());
  }

  /** This step as its retry sends it. */
  StepState again(int newNumber) {
    return new StepState(newNumber, session, statement, control, guarded, OptionalInt.of(number));
  }

  /** Its place among the script's steps, which a retry's step shares with the one it repeats. */
  int place() {
    return repeats.orElse(number);
  }

  void note(String message) {
    addNotices(List.of(new Notice(Notice.NOTE, message, Optional.empty(), Optional.empty())));
  }

  List<Notice> notices() {
    return notices;
  }

  void skip(String reason) {
    outcome = new Outcome.Skipped(reason);
  }

  /**
   * Discards a result that arrived together with an unsupported statement's. That statement may
   * have caused it, by releasing its locks when it stopped. The result is kept if the step ended a
   * transaction without waiting, since it can then only have been the cause.
   */
  void discardUncertainResult() {
    if (outcome instanceof Outcome.Finished finished) {
      boolean endsTransaction =
          blockedBy.isEmpty()
              && finished.result() instanceof Result.Ok
              && finished.transaction() == TransactionState.IDLE;
      if (!endsTransaction && !(finished.result() instanceof Result.Unsupported)) {
        outcome = null;
      }
    }
  }

  void addBlockers(List<String> sessions) {
    if (!blockedBy.containsAll(sessions)) {
      blockedBy = Stream.concat(blockedBy.stream(), sessions.stream()).distinct().toList();
    }
  }

  void addNotices(List<Notice> more) {
    if (!more.isEmpty()) {
      notices = Stream.concat(notices.stream(), more.stream()).toList();
    }
  }

  StepTrace trace(Outcome ifOpen) {
    return new StepTrace(
        number,
        session,
        sql,
        outcome == null ? ifOpen : outcome,
        blockedBy,
        queued,
        notices,
        repeats,
        Optional.ofNullable(recovery),
        locks);
  }
}
