package dev.isodiff.run;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.scenario.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known so far of one step of a run. */
final class Turn {
  final int number;
  final String session;

  /** Null where the dialect has no line. */
  final @Nullable Statement statement;

  String sql;
  boolean queued;
  @Nullable Outcome outcome;
  private List<String> blockedBy = List.of();
  private List<Notice> notices = List.of();

  Turn(int number, String session, @Nullable Statement statement) {
    this.number = number;
    this.session = session;
    this.statement = statement;
    this.sql = statement == null ? "" : statement.sql();
  }

  void skip(String reason) {
    outcome = new Outcome.Skipped(reason);
  }

  /**
   * Takes back a result that came together with an unknown one, which may have caused it by giving
   * up its locks. The end of a transaction that did not wait can only have been a cause.
   */
  void doubt() {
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
        number, session, sql, outcome == null ? ifOpen : outcome, blockedBy, queued, notices);
  }
}
